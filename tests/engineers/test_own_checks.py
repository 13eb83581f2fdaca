"""A user's checks, on a few given rows."""

import json

import pytest

from pipeline.engine import connect
from pipeline.warehouse.judge import judge_here
from pipeline.warehouse.own import checks
from pipeline.warehouse.session import Session

BETWEEN = {"type": "expect_column_values_to_be_between", "kwargs": {"column": "exposure", "max_value": 3}}


@pytest.fixture
def results(registry):
    def run(select, *expectations):
        registry.write("checks/big.sql", select)
        if expectations:
            registry.write("expectations/big.json", json.dumps({"expectations": expectations}))
        return checks.run_own_checks(session, checks.own_checks(registry.home), judge_here)

    with connect(threads=1) as connection:
        session = Session(connection)
        session.define("portfolio", "select 'c' || range as company_id, range as exposure from range(1, 6)")
        yield run


def test_a_check_without_rows_passes(results):
    (check,) = results("-- None is too big.\nfrom portfolio where exposure > 5")
    assert (check.suite, check.check_name, check.outcome) == ("own", "big", "passed")
    assert check.detail == "None is too big."


@pytest.mark.parametrize(("heading", "blocks"), [("", True), ("-- severity: warning\n", False)])
def test_any_row_is_a_fault_and_the_first_three_are_named(results, heading, blocks):
    (check,) = results(f"{heading}select company_id, null as note from portfolio order by exposure desc")
    assert (check.outcome, check.blocks) == ("failed", blocks)
    assert check.detail == "Rows that big.sql found: 5. For example: {}.".format(
        "; ".join(f"company_id = c{number}, note = NULL" for number in (5, 4, 3))
    )


def test_a_check_that_cannot_run_blocks_and_names_its_line(results):
    (check,) = results("-- severity: warning\nselect\n  exposur\nfrom portfolio")
    assert (check.outcome, check.blocks) == ("crashed", True)
    assert "big.sql, line 3: " in check.detail


def test_a_suite_judges_the_rows_instead(results):
    found = results(
        "from portfolio",
        BETWEEN,
        BETWEEN | {"severity": "warning"},
        {"type": "expect_column_values_to_be_unique", "kwargs": {"column": "company_id"}},
        {"type": "expect_table_row_count_to_equal", "kwargs": {"value": 4}, "meta": {"check": "four"}},
    )
    by_name = {check.check_name.replace("expect_column_values_to_be_", ""): check for check in found}
    assert {name: (check.outcome, check.blocks) for name, check in by_name.items()} == {
        "big: between(exposure)": ("failed", True),
        "big: between(exposure) 2": ("failed", False),
        "big: unique(company_id)": ("passed", False),
        "big: four": ("failed", True),
    }
    assert by_name["big: between(exposure)"].detail.endswith(
        "unexpected_count = 2. For example: company_id = c4, exposure = 4; company_id = c5, exposure = 5."
    )
    assert by_name["big: four"].detail == "Expected: value = 4. Found: observed_value = 5."


def test_a_warning_stays_one_under_a_suite(results):
    assert [check.blocks for check in results("-- severity: warning\nfrom portfolio", BETWEEN)] == [False]


@pytest.mark.parametrize(
    "wrong",
    [
        {"type": "expect_the_best"},
        {"kwargs": {"colum": "exposure"}},
        {"kwargs": {"column": "x", "min_value": 0}},
    ],
)
def test_an_expectation_that_cannot_be_made_is_not_passed_over(results, wrong):
    found = results("from portfolio limit 1", BETWEEN, BETWEEN | wrong)
    assert [check.outcome for check in found if check.blocks] == ["crashed"]


@pytest.mark.parametrize(("rows", "outcome"), [(2, "passed"), (3, "crashed")])
def test_a_suite_takes_only_so_many_rows(results, monkeypatch, rows, outcome):
    monkeypatch.setattr(checks, "MOST_ROWS_JUDGED", 2)
    assert [check.outcome for check in results(f"from portfolio limit {rows}", BETWEEN)] == [outcome]
