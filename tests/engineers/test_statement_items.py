"""Every filed line: which filing gives it, and what it is called."""

import csv
import re
from collections import defaultdict
from datetime import date

import pyarrow as pa
import pytest

from pipeline.catalogue.forms import form_items, form_lines
from pipeline.catalogue.lines import LINES
from pipeline.lake.parts import conform
from pipeline.synthetic.filing import Form
from pipeline.warehouse.build import Build, Inputs
from tests.support import HEALTHY
from tests.warehouse.test_parts import filing

MICRO, CASH_FLOW = "BilansJednostkaMikro", "RachPrzeplywowJednostkaInna/PrzeplywyPosr"


def test_every_line_that_krscore_maps_has_a_label():
    assert {line.path for line in form_lines()} <= {item.code for item in form_items()}


def test_the_lines_and_their_parents_are_those_of_the_schemas(shared):
    with (shared / "filings/form_lines.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    wanted = {}
    for row in rows:
        steps = [row["type"], *row["path"].split("/")]
        cut = 2 if steps[1].startswith(("RZiS", "Przeplywy")) else 1
        if codes := ["/".join([*steps[:cut], element]) for element in steps[cut:]]:
            wanted[codes[-1]] = (
                codes[-2] if len(codes) > 1 else None,
                " ".join(row["label"].lower().split()),
            )
    items = form_items()
    assert {item.code: item.parent_code for item in items} == {code: each[0] for code, each in wanted.items()}
    assert [item.code for item in items if item.label.lower() not in wanted[item.code][1]] == []


def given_lines(sql, lines, unit=1):
    filed = {"row_key": 1, "unit": unit, "paths": [path for path, _ in lines]}
    sql.given("filed_lines", filed | {"current_amounts": [float(amount) for _, amount in lines]})
    return sql.given("item_sources", {"row_key": 1, "statements": ["balance", "cash_flow"]})


def test_lines_are_in_zloty_with_their_signs_and_without_last_years(sql):
    lines = [
        (f"{MICRO}/Aktywa", 1.5),
        (f"{MICRO}/Aktywa_A", 0),
        (f"{CASH_FLOW}/D", -2),
        ("RZiSJednostkaOp/A", 3),
    ]
    rows = given_lines(sql, lines, unit=1000).rows("select statement, amount from statement_items order by 1")
    assert [tuple(row.values()) for row in rows] == [("balance", 1500), ("cash_flow", -2000)]


def test_a_filers_own_lines_are_told_apart_and_defined(sql):
    own = f"{MICRO}/Aktywa_B/PozycjaUszczegolawiajaca_1"
    given_lines(sql, [(own, 1), (f"{own}/Podpozycja", 2), (own, 3), (f"{MICRO}/Aktywa_Z", 4)])
    rows = sql.rows(
        "select code, parent_code, form, is_filers_own "
        "from statement_items join item_definitions using (code) order by amount"
    )
    assert [tuple(row.values()) for row in rows] == [
        (own, f"{MICRO}/Aktywa_B", "micro", True),
        (f"{own}/Podpozycja", own, "micro", True),
        (f"{own}[2]", f"{MICRO}/Aktywa_B", "micro", True),
        (f"{MICRO}/Aktywa_Z", None, "micro", False),
    ]


@pytest.mark.parametrize(
    ("results_layouts", "gives_cash_flow"),
    [(["RZiSJednostkaMikro"], 1), (["RZiSJednostkaMikro", CASH_FLOW], 2)],
)
def test_a_statement_in_parts_takes_each_from_its_own_filing(sql, results_layouts, gives_cash_flow):
    layouts = {"a": [MICRO, "RZiSJednostkaOp", CASH_FLOW], "b": ["BilansJednostkaOp", *results_layouts]}
    sql.given("statements", {"form": "micro", "document_id": "a"})
    sql.given("documents", *({"document_id": id_, "reading_id": id_} for id_ in "ab"))
    sql.given(
        "statement_sources",
        {"part": "balance", "document_id": "a", "turn": 1},
        {"part": "balance", "document_id": "b", "turn": 2},
        {"part": "results", "document_id": "b", "turn": 1},
    )
    # The third is a second copy, which another worker stored.
    stored = (
        {"reading_id": id_, "row_key": key, "layouts": layouts[id_]} for key, id_ in enumerate("aba", 1)
    )
    rows = sql.given("filed_lines", *stored).rows("select unnest(statements), row_key from item_sources")
    assert sorted(tuple(row.values()) for row in rows) == [
        ("balance", 1),
        ("cash_flow", gives_cash_flow),
        ("results", 2),
    ]


@pytest.mark.slow
def test_only_the_filing_that_counts_on_the_day_gives_lines(scenario):
    scenario.put("first.xml", filing(1, Form.FULL, inventory=100))
    scenario.put("correction.xml", filing(1, prepared="2025-09-01", inventory=200))
    scenario.given({"company_id": 2}, {"period_end": "2023-12-31"})
    inventory = (
        "select company_id, period_end, amount from statement_items join item_definitions using (code) "
        "where label = 'Zapasy'"
    )
    for day, amount in (("2025-08-01", 100), ("2025-09-01", 200)):
        (row,) = scenario.rows(inventory, as_of=day)
        assert list(row.values()) == [HEALTHY["company_id"], date(2024, 12, 31), amount]


@pytest.fixture(scope="module")
def real(shared, module_scenario):
    return module_scenario.ingest(shared / "filings/real")


def test_the_mapped_lines_of_each_real_filing_can_be_recomputed(real):
    filings = defaultdict(dict)
    for row in real.rows("from statement_items"):
        filings[row["company_id"], row["period_end"]][row["code"]] = row["amount"]
    rows = [
        {"krs": company, "period_end": end, "unit": 1, "paths": list(lines)}
        | {"layouts": list({re.sub(r"/[^/]+(/Pozycja.*)?$", "", code) for code in lines})}
        | {"current_amounts": list(lines.values())}
        | dict.fromkeys(("prior_amounts", "restated_amounts"), [0.0] * len(lines))
        for (company, end), lines in filings.items()
    ]
    lines = f"period_end, {', '.join(LINES)}"
    published = real.rows(f"select company_id as krs, {lines} from statements order by 1, 2")
    mapping = Build(real.build().session, Inputs([]))
    numbered = conform("filings", pa.Table.from_pylist(rows)).append_column("filing", pa.arange(0, len(rows)))
    mapping.give("filings", numbered)
    recomputed = mapping.make("mapped_filings").arrow(
        f"select krs, {lines} from mapped_filings order by 1, 2"
    )
    assert len(published) == 23
    assert recomputed.to_pylist() == published


def test_each_real_line_is_there_once_with_a_label(real):
    items = real.rows("from statement_items left join item_definitions using (code, statement)")
    assert {item["statement"] for item in items} == {"balance", "results", "cash_flow", "equity_changes"}
    assert len({(item["company_id"], item["period_end"], item["code"]) for item in items}) == len(items)
    assert [item["code"] for item in items if not item["label"]] == []
    filed = "select sum(len(list_filter(current_amounts, lambda amount: amount <> 0))) from filed_lines"
    assert real.column(filed) == [len(items)]


def test_only_the_newest_real_filings_give_a_headcount_and_an_audit(real):
    rows = real.rows(
        "select company_id[-2:], average_headcount, is_subject_to_audit from statements "
        "where average_headcount is not null or is_subject_to_audit is not null order by 1"
    )
    assert [tuple(row.values()) for row in rows] == [
        ("01", 0, False),
        ("02", 0, False),
        ("03", 2.58, False),
        ("13", 0, False),
    ]


@pytest.mark.slow
def test_a_headcount_and_an_audit_are_read_where_each_form_has_them(scenario):
    stated = {
        1: (Form.FULL, {8: "61.25", 9: "1"}, (61.25, True)),
        2: (Form.SMALL, {7: " 2,5 ", 8: "2"}, (2.5, False)),
        3: (Form.MICRO, {7: "NaN", 8: "2"}, (None, False)),
        4: (Form.MICRO, {7: "<tns:Opis>7</tns:Opis>"}, (None, None)),
    }
    for krs, (form, fields, _) in stated.items():
        added = "".join(f"<tns:P_{number}>{text}</tns:P_{number}>" for number, text in fields.items())
        scenario.put(
            f"{krs}.xml", re.sub("(?=</tns:(Wprowadzenie|InformacjeOgolne))", added, filing(krs, form))
        )
    scenario.given({})  # a rival of the first, so that it is put together from parts
    rows = scenario.rows("select average_headcount, is_subject_to_audit from statements")
    assert [tuple(row.values()) for row in rows] == [wanted for *_, wanted in stated.values()]
