from datetime import timedelta

import pytest

from tests.given import YEAR_END
from tests.rules.cases import Cases

CAUSES = "confidence_causes from rating_confidence"


@pytest.fixture
def cases(sql):
    return Cases(
        sql,
        model_grades={"status": "rated", "model_id": "pd_1y"},
        latest_statements={"period_start": "2024-01-01", "annual_sales": 100_000, "total_assets": 1_000_000},
        companies={"pkd": "4711Z"},
        attributes={"founded_on": "2000-01-01"},
        filed_histories={},
        next_filings={"days_overdue": 0},
        statement_issues=[],
        rated_ratios=[],
        term_effects=[],
    )


def test_a_shell_has_sales_under_10_000_and_assets_under_100_000(cases):
    cases.expect("shell", latest_statements={"annual_sales": 9999.99, "total_assets": 99_999.99})
    cases.expect("shell", latest_statements={"annual_sales": None, "total_assets": 99_999.99})
    cases.expect(None, latest_statements={"annual_sales": 10_000, "total_assets": 99_999.99})
    cases.expect(None, latest_statements={"annual_sales": 9999.99, "total_assets": 100_000})
    assert cases.found(CAUSES) == cases.expected


def test_a_start_up_is_under_two_years_old_at_the_periods_end(cases):
    cases.expect(None, attributes={"founded_on": "2022-12-31"})
    cases.expect("start_up", attributes={"founded_on": "2023-01-01"})
    assert cases.found(CAUSES) == cases.expected


def test_a_company_of_unknown_age_is_a_start_up_if_its_only_period_is_330_days_or_less(cases):
    unknown = {"founded_on": None}
    short, longer = ({"period_start": YEAR_END - timedelta(days - 1)} for days in (330, 331))
    cases.expect("start_up", attributes=unknown, latest_statements=short)
    cases.expect(None, attributes=unknown, latest_statements=longer)
    cases.expect(None, attributes=unknown, latest_statements=short, filed_histories=[{}, {}])
    cases.expect(None, latest_statements=short)
    assert cases.found(CAUSES) == cases.expected


def test_a_holding_is_known_by_its_pkd_unless_it_is_a_shell(cases):
    for cause, pkd in [("holding", "6420Z"), ("holding", "7010Z"), (None, "6430Z"), (None, "4642Z")]:
        cases.expect(cause, companies={"pkd": pkd})
    cases.expect(
        "shell", companies={"pkd": "6420Z"}, latest_statements={"annual_sales": 0, "total_assets": 1}
    )
    assert cases.found(CAUSES) == cases.expected


def test_a_holding_has_income_of_over_five_times_its_sales_and_10_000_more(cases):
    cases.expect(None, latest_statements={"annual_sales": 100_000, "total_revenue": 510_000})
    cases.expect("holding", latest_statements={"annual_sales": 100_000, "total_revenue": 510_000.01})
    cases.expect(None, latest_statements={"annual_sales": -100, "total_revenue": 10_000})
    cases.expect("holding", latest_statements={"annual_sales": -100, "total_revenue": 10_000.01})
    assert cases.found(CAUSES) == cases.expected


def test_a_holding_has_over_half_its_assets_in_investments_and_sales_under_a_fiftieth_of_them(cases):
    invested = {"annual_sales": 19_999.99, "fixed_assets": 600_000.01, "tangible_assets": 100_000}
    cases.expect("holding", latest_statements=invested)
    cases.expect(None, latest_statements=invested | {"annual_sales": 20_000})
    cases.expect(None, latest_statements=invested | {"fixed_assets": 600_000})
    cases.expect(None, latest_statements=invested | {"tangible_assets": None})
    assert cases.found(CAUSES) == cases.expected


def test_confidence_is_high_without_a_cause_medium_with_one_and_low_with_two(cases):
    late, financial = {"days_overdue": 1}, {"status": "financial_sector"}
    cases.expect(("high", None))
    cases.expect(("medium", "old_statement"), next_filings=late)
    cases.expect(("medium", "financial_sector"), model_grades=financial)
    cases.expect(("medium", "holding"), model_grades=financial, companies={"pkd": "6420Z"})
    cases.expect(("low", "financial_sector; old_statement"), model_grades=financial, next_filings=late)
    cases.expect(None, model_grades={"status": "dormant", "model_id": None})
    assert cases.found(f"confidence, {CAUSES}") == cases.expected


def test_a_shell_a_stale_statement_or_a_suspected_unit_is_enough_for_low_confidence(cases):
    cases.expect(("low", "shell"), latest_statements={"annual_sales": 0, "total_assets": 1})
    cases.expect(("low", "old_statement"), model_grades={"pd_1y": 0.01, "period_end": "2020-12-31"})
    cases.expect(("low", "doubtful_statement"), statement_issues={"code": "suspected_wrong_unit"})
    cases.expect(("medium", "doubtful_statement"), statement_issues={"code": "does_not_balance"})
    cases.expect(("high", None), statement_issues={"code": "period_start_assumed"})
    cases.expect(("high", None), statement_issues={"code": "overlapping_periods"})
    assert cases.found(f"confidence, {CAUSES}") == cases.expected
