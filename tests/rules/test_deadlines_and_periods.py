"""The macros about time."""

from datetime import date

import pytest

from tests.given import YEAR_END, after


@pytest.mark.parametrize(
    ("period_end", "deadline"),
    [("2018-12-31", "2019-07-15"), ("2024-06-30", "2025-01-14"), ("2024-03-31", "2024-10-15")],
)
def test_a_statement_is_due_six_months_and_15_days_after_its_period(sql, period_end, deadline):
    assert str(sql.call("filing_deadline", period_end)) == deadline


@pytest.mark.parametrize(
    ("period_end", "deadline"),
    [
        ("2022-12-31", "2023-07-17"),  # from a Saturday
        ("2017-12-31", "2018-07-16"),  # from a Sunday
        ("2024-01-31", "2024-08-16"),  # from a holiday
        ("2025-01-31", "2025-08-18"),  # from a holiday before a weekend
        ("2021-09-01", "2022-03-16"),  # a Wednesday stays
        ("2016-09-30", "2017-04-14"),  # and so does Good Friday
        ("2016-10-01", "2017-04-18"),  # from Easter
        ("2025-06-09", "2025-12-29"),  # from Christmas Eve, a holiday since 2025
        ("2024-06-09", "2024-12-24"),
        ("1990-12-31", "1991-07-15"),
        ("2990-12-31", "2991-07-15"),
    ],
)
def test_a_deadline_on_a_day_off_moves_to_the_next_working_day(sql, period_end, deadline):
    assert str(sql.call("filing_deadline", period_end)) == deadline


@pytest.mark.parametrize("year", [2019, 2020, 2021])
def test_pandemic_periods_ending_from_30_september_to_30_april_had_three_months_more(sql, year):
    assert sql.call("nominal_deadline", date(year, 9, 29)) == date(year + 1, 4, 13)
    assert sql.call("nominal_deadline", date(year, 9, 30)) == date(year + 1, 7, 15)
    assert sql.call("nominal_deadline", date(year + 1, 4, 30)) == date(year + 2, 2, 14)
    assert sql.call("nominal_deadline", date(year + 1, 5, 1)) == date(year + 1, 11, 16)


@pytest.mark.parametrize(
    ("filed_on", "days"), [("2025-07-14", 0), ("2025-07-15", 0), ("2025-07-16", 1), (None, None)]
)
def test_a_filing_is_late_from_the_day_after_its_deadline(sql, filed_on, days):
    assert sql.call("days_late", filed_on, YEAR_END) == days


@pytest.mark.parametrize(("days", "is_near"), [(-8, False), (-7, True), (7, True), (8, False)])
def test_a_listed_period_may_end_a_week_off_or_anywhere_if_only_its_year_is_listed(sql, days, is_near):
    listed_end = after("2024-06-30", days)
    assert sql.call("is_listed_period", listed_end, False, "2024-06-30") is is_near
    assert sql.call("is_listed_period", listed_end, True, "2024-06-30") is True


@pytest.mark.parametrize(("days", "follows"), [(-8, False), (-7, True), (7, True), (8, False)])
def test_a_period_follows_on_if_it_starts_within_a_week_of_the_day_after_the_last(sql, days, follows):
    assert sql.call("follows_on", after("2025-01-01", days), YEAR_END) is follows


@pytest.mark.parametrize(
    ("period_end", "start"),
    [("2024-12-31", "2024-01-01"), ("2024-02-29", "2023-03-01"), ("2025-02-28", "2024-03-01")],
)
def test_a_year_starts_on_the_day_after_the_last_one_ended(sql, period_end, start):
    assert str(sql.call("year_before", period_end)) == start


@pytest.mark.parametrize(
    ("start", "end", "is_bare"),
    [
        (None, "2024-12-31", True),
        (None, "2024-12-30", False),
        (None, "2024-10-31", False),
        ("2024-01-01", "2024-12-31", False),
    ],
)
def test_a_bare_year_has_no_start_and_ends_on_31_december(sql, start, end, is_bare):
    assert sql.call("is_bare_year", start, end) is is_bare


def factor_for(sql, days):
    return sql.call("annual_factor", after(YEAR_END, 1 - days), YEAR_END)


@pytest.mark.parametrize(("days", "factor"), [(349, 365 / 349), (350, 1), (380, 1), (381, 365 / 381)])
def test_flows_are_scaled_if_the_period_is_over_15_days_off_a_year(sql, days, factor):
    assert factor_for(sql, days) == factor


@pytest.mark.parametrize(("days", "factor"), [(27, 1), (28, 365 / 89), (89, 365 / 89), (90, 365 / 90)])
def test_under_a_quarter_is_scaled_as_a_quarter_and_under_four_weeks_not_at_all(sql, days, factor):
    assert factor_for(sql, days) == factor


@pytest.mark.parametrize(
    ("event", "event_date", "ended_on", "stands"),
    [
        ("petition", "2022-12-02", None, True),
        ("petition", "2022-12-01", None, False),
        ("petition", "2025-01-01", "2025-02-01", False),
        ("enforcement", "2010-01-01", None, True),
        ("enforcement", "2025-01-01", "2025-02-01", False),
        ("merger", "2025-01-01", None, False),
    ],
)
def test_a_single_decision_warns_for_three_years_and_a_lasting_case_until_it_ends(
    sql, event, event_date, ended_on, stands
):
    assert sql.call("is_standing_warning", event, event_date, ended_on, "2025-12-01") is stands
