"""The readers on invented filings and an extract, written from the schemas and not by pipeline.synthetic."""

from datetime import date
from functools import partial
from pathlib import Path

import pandas as pd
import pytest
import yaml
from lxml import etree

from pipeline import api

INBOX = Path(__file__).with_name("inbox")
EXPECTED = yaml.safe_load(Path(__file__).with_name("expected.yaml").read_text(encoding="utf-8"))
FILINGS = sorted(path.name for path in INBOX.glob("*.xml"))
FAILED_COMPANY = "0009500002"
EVENTS = "select company_id, event, event_date, known_on, ended_on from events order by event_date"


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("specimens")
    api.run(INBOX, folder, as_of=date(2024, 11, 4))
    return folder


@pytest.fixture(scope="module")
def past(module_scenario):
    """A day after the restructuring ended, on 6 February, and before the register said so, on the 27th."""
    return partial(module_scenario.ingest(INBOX).rows, as_of="2024-02-20")


def plain(value):
    if pd.isna(value):
        return None
    return value.date() if isinstance(value, pd.Timestamp) else value


def rows(home, sql, *parameters):
    records = api.query(sql, home, list(parameters)).to_dict("records")
    return [{column: plain(value) for column, value in record.items()} for record in records]


def row_of(home, table, company_id, columns):
    [row] = rows(home, f"select {', '.join(columns)} from {table} where company_id = ?", company_id)
    return row


def test_every_file_loads_without_an_issue(home):
    assert rows(home, "select source, code, detail from input_issues") == []
    assert rows(home, "select files_found, files_loaded, companies, statements from runs") == [
        {"files_found": 6, "files_loaded": 6, "companies": 5, "statements": 5}
    ]


@pytest.mark.parametrize("filing", FILINGS)
def test_a_filing_gives_its_lines(home, filing):
    expected = EXPECTED["statements"][filing] | {"balance_gap": 0, "results_gap": 0}
    found = row_of(home, "statements", expected["company_id"], expected)
    assert found == pytest.approx(expected, abs=0.005)


def test_every_published_amount_has_an_expected_figure(home):
    columns = rows(home, "select column_name from (describe statements) where column_type = 'DOUBLE'")
    amounts = {column["column_name"] for column in columns} - {"balance_gap", "results_gap"}
    amounts -= {"implied_sales", "implied_pretax_profit"}  # NULL in a filing that adds up
    amounts -= {"average_headcount"}  # people, and not złoty
    assert "total_assets" in amounts
    for filing in FILINGS:
        assert amounts - set(EXPECTED["statements"][filing]) == set(), filing


@pytest.mark.parametrize(
    ("filing", "model"),
    [(filing, model) for filing, models in EXPECTED["scores"].items() for model in models],
)
def test_a_score_follows_the_published_formula(home, filing, model):
    sql = "select score, verdict, basis from scores where company_id = ? and model_id = ?"
    [found] = rows(home, sql, EXPECTED["statements"][filing]["company_id"], model)
    assert found == pytest.approx(EXPECTED["scores"][filing][model], abs=1e-6)


@pytest.mark.parametrize("company_id", EXPECTED["companies"])
def test_a_company_has_its_facts(home, company_id):
    expected = EXPECTED["companies"][company_id]
    assert row_of(home, "companies", company_id, expected) == expected


def test_the_extract_gives_an_ended_restructuring_and_an_open_bankruptcy(home):
    assert rows(home, EVENTS) == EXPECTED["events"]
    assert row_of(home, "ratings", FAILED_COMPANY, ["status", "last_event"]) == {
        "status": "in_proceedings",
        "last_event": "bankruptcy",
    }


def test_a_past_day_sees_neither_the_renaming_nor_the_bankruptcy(past):
    assert past("select event from events") == [{"event": "restructuring"}]
    (company,) = past(f"select name, pkd, voivodeship from companies where company_id = '{FAILED_COMPANY}'")
    assert company == {
        "name": "PRÓBNE KONSTRUKCJE SPÓŁKA Z OGRANICZONĄ ODPOWIEDZIALNOŚCIĄ W RESTRUKTURYZACJI",
        "pkd": "2511Z",
        "voivodeship": "śląskie",
    }


def test_a_past_day_does_not_see_an_end_that_was_entered_later(past):
    assert past(EVENTS) == [EXPECTED["events"][0] | {"ended_on": None}]


@pytest.mark.parametrize("filing", FILINGS)
def test_a_filing_obeys_the_ministrys_schema(shared, filing):
    root = etree.parse(INBOX / filing).getroot()
    name = etree.QName(root).localname
    form = name.replace("WTys", "WTysiacach") if name.endswith("WTys") else f"{name}WZlotych"
    schema = etree.XMLSchema(file=str(shared / f"filings/xsd/{form}(1)_v1-2.xsd"))
    schema.assertValid(root)
