import re
from datetime import date

import pyarrow as pa
import pytest
from lxml import etree

from pipeline.lake.schemas import SCHEMAS
from pipeline.synthetic.batches import lake_batches
from tests.synthetic.reading import name_of, read_lines

FORMS = {"Inna": "full", "Mala": "small", "Mikro": "micro", "Op": "non_profit"}


def whole(table, **plan):
    return pa.concat_tables(batch[table] for batch in lake_batches(**plan))


@pytest.fixture(scope="module")
def tables(plan):
    return next(lake_batches(**plan))


def lake_row(content):
    root = etree.fromstring(content)
    code = root.find(".//{*}KodSprawozdania")
    numbers = [text for text in root.find(".//{*}P_1").itertext() if re.fullmatch(r"\d{10}", text)]
    pkd = root.findtext(".//{*}KodPKD") or root.findtext(".//{*}KodPKD2007")
    form = FORMS[name_of(code.getparent().getparent()).removeprefix("Jednostka").removesuffix("WTys")]
    layouts = read_lines(content)
    lines = {
        f"{layout}/{name}": both for layout in layouts for name, both in layouts[layout].items() if any(both)
    }
    return {
        "krs": next((number for number in numbers if number.startswith("0")), None),
        "nip": next((number for number in numbers if number.startswith("9")), None),
        "other_id": None,
        "name": root.findtext(".//{*}NazwaFirmy"),
        "legal_form_code": root.findtext(".//{*}FormaPrawna"),
        "pkd": pkd,
        "pkd_version": pkd and 2007,
        "voivodeship": root.findtext(".//{*}Wojewodztwo"),
        "period_start": date.fromisoformat(root.findtext(".//{*}OkresOd")),
        "period_end": date.fromisoformat(root.findtext(".//{*}OkresDo")),
        "prepared_on": date.fromisoformat(root.findtext(".//{*}DataSporzadzenia")),
        "form": form,
        "schema_code": f"{code.get('kodSystemowy')} {code.get('wersjaSchemy')}",
        "unit": 1000 if code.text.endswith("WTysiacach") else 1,
        "has_going_concern_threat": root.findtext(".//{*}P_4B" if form == "non_profit" else ".//{*}P_5B")
        in ("false", "2"),
        **dict.fromkeys(("is_going_concern_abandoned", "average_headcount", "is_subject_to_audit")),
        "layouts": list(layouts),
        "paths": list(lines),
        "current_amounts": [float(current) for current, _ in lines.values()],
        "prior_amounts": [float(prior) for _, prior in lines.values()],
        "restated_amounts": [0.0] * len(lines),
    }


def test_the_rows_say_what_the_xml_says(registry, tables):
    def in_order(rows):
        return sorted(rows, key=lambda row: (row["name"], row["prepared_on"]))

    folder, _ = registry
    from_xml = [lake_row(path.read_bytes()) for path in folder.rglob("*.xml")]
    filings = tables["filings"].drop_columns(["document_id", "reading_id", "is_krs_guessed"])
    assert in_order(filings.to_pylist()) == in_order(from_xml)


@pytest.mark.parametrize(("table", "file"), [("events", "events.csv"), ("company_facts", "companies.csv")])
def test_the_rows_say_what_the_tables_say(registry, tables, table, file):
    folder, _ = registry
    header, *written = [line.split(",") for line in (folder / file).read_text("utf-8").splitlines()]
    rows = tables[table].select(["krs", *header[1:]]).to_pylist()
    assert [[str(value) for value in row.values()] for row in rows] == written


def test_the_tables_have_the_lakes_schemas(tables):
    assert {name: table.schema for name, table in tables.items()} == {
        name: SCHEMAS[name] for name in ("filings", "events", "company_facts")
    }


def test_full_filings_are_as_long_as_real_ones(tables):
    filings = tables["filings"].to_pandas()
    assert 60 <= filings[filings.form == "full"].paths.map(len).median() <= 120


def test_a_company_is_the_same_in_any_batch():
    plan = {"years": 2, "last_year": 2025, "seed": 3}
    together = whole("filings", companies=30, **plan)
    start = whole("filings", companies=20, companies_per_batch=7, **plan)
    rest = whole("filings", companies=10, first_company=20, **plan)
    assert pa.concat_tables([start, rest]).sort_by("document_id") == together.sort_by("document_id")


def test_every_document_has_its_own_id():
    ids = []
    for seed in (1, 2):
        for batch in lake_batches(companies=400, years=2, last_year=2025, seed=seed, companies_per_batch=200):
            ids += batch["filings"]["document_id"].to_pylist()
            for name in ("events", "company_facts"):
                (only,) = batch[name]["document_id"].unique().to_pylist()
                ids.append(only)
    assert len(set(ids)) == len(ids)
    assert all(re.fullmatch("[0-9a-f]{64}", document_id) for document_id in ids)


def test_every_company_can_be_made_to_file_every_year(plan):
    filings = whole("filings", **plan, file_every_year=True)
    assert len(filings.group_by(["name", "period_end"]).aggregate([])) == plan["companies"] * plan["years"]
