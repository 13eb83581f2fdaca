"""What raises an alert, and the rule for late payers."""

import pytest

from tests.given import COMPANY, TODAY, after

LAST_NIGHT = {"last_published_run_id": "last", "last_published_as_of": after(TODAY, -1), "method": "old"}
NEW_METHOD = LAST_NIGHT | {"method": "new"}
OWN = {"portfolio": "loans", "exposure": 9000.0}


@pytest.fixture
def sql(sql):
    empty = ("aliases", "id_conflicts", "lineage", "events", "adverse_events", "first_reports", "watchlist")
    for table in (*empty, "watchlist_causes", "rating_changes", "rating_history", "portfolio_notices"):
        sql.given(table)
    sql.given("balances").given("previous_days")
    sql.given("portfolio_loads").given("nights", {"run_id": "tonight", "published_in": "tonight"})
    sql.given("recorded_runs", {"run_id": "last", "method": "old", "watch_pd": 0.016})
    return sql.given("portfolio", OWN)


def raised(sql, night=LAST_NIGHT):
    return sql.column("select code from new_alerts order by alert_number", **night)


def flagged(sql, code, subject="", company_id=COMPANY):
    flag = {"run_id": "last", "portfolio": "loans", "code": code, "flag_subject": subject}
    sql.given("recorded_flags", flag | {"company_id": company_id})


@pytest.mark.parametrize(
    ("late", "exposure", "is_late"),
    [(2000, 3000, False), (2000.01, 3000, True), (3000, 300_000, False), (3000.01, 300_000, True)],
)
def test_a_late_amount_is_material_above_both_thresholds(sql, late, exposure, is_late):
    halves = {"is_current": True, "long_past_due": late / 2, "exposure": exposure / 2}
    sql.given("balances", halves, halves, {"is_current": False, "long_past_due": 1e6, "exposure": 1e6})
    assert bool(sql.rows("from late_payers")) is is_late


@pytest.mark.parametrize(("days", "amount"), [(90, 0), (91, 5)])
def test_an_amount_is_later_than_ninety_days_from_the_next(sql, days, amount):
    assert sql.call("later_than", 90, [days], [5]) == amount


def test_an_event_alerts_once_even_under_another_day_or_number(sql):
    sql.given(
        "adverse_events", *({"event": "bankruptcy", "event_date": f"2025-11-{day}"} for day in (10, 14))
    )
    assert sql.column("select words from new_alerts", **LAST_NIGHT) == [
        "Legal event of 2025-11-10: bankruptcy."
    ]
    flagged(sql, "legal_event", "bankruptcy 2025-11-03", company_id="its NIP")
    assert raised(sql) == ["legal_event"]
    sql.given("aliases", {"filed_as": "its NIP", "held_from": "1900-01-01", "held_until": "2100-01-01"})
    assert raised(sql) == []


def test_an_old_event_alerts_only_while_it_stands(sql):
    old = {"event_date": "2020-01-01"}
    sql.given(
        "adverse_events", old | {"event": "bankruptcy"}, old | {"event": "curator", "ended_on": "2021-01-01"}
    )
    assert sql.column("select event from new_alerts", **LAST_NIGHT) == ["bankruptcy"]


def test_a_change_of_method_raises_only_what_is_news(sql):
    event = {"event": "bankruptcy", "event_date": "2025-01-10", "arrived_in": "first"}
    sql.given("adverse_events", event).given("watchlist", {}).given("watchlist_causes", {"cause": "past_due"})
    sql.given("portfolio", OWN | {"is_seriously_late": True, "days_past_due": 91, "is_over_limit": True})
    assert raised(sql) == ["legal_event", "over_limit", "past_due", "watchlist"]
    assert raised(sql, NEW_METHOD) == raised(sql, LAST_NIGHT | {"watch_pd": 0.001}) == []
    sql.given("adverse_events", event | {"arrived_in": "tonight"})
    assert raised(sql, NEW_METHOD) == ["legal_event", "watchlist"]
    sql.given("adverse_events").given("portfolio_loads", {"portfolio": "loans", "run_id": "tonight"})
    assert raised(sql, NEW_METHOD) == ["over_limit", "past_due", "watchlist"]
    before = {"portfolio": "loans", "day": "2025-10-31"}
    sql.given("previous_days", before).given("balances", before | OWN | {"long_past_due": 9000.0})
    assert raised(sql, NEW_METHOD) == ["over_limit"]
    assert raised(sql, LAST_NIGHT | {"run_status": "backfill"}) == []


def test_a_grade_alerts_when_it_falls_for_the_companys_own_reasons(sql):
    change = {"run_id": "tonight", "notches_worse": 2, "own_notches_worse": 1}
    others = [change | {"run_id": "last"}, change | {"own_notches_worse": 0}, change | {"notches_worse": -1}]
    assert raised(sql.given("rating_changes", change, *others)) == ["worse_grade"]


def test_a_customer_that_has_paid_up_keeps_its_place_on_the_watchlist_but_not_its_excess(sql):
    sql.given("portfolio", OWN | {"company_id": "another"}).given("watchlist", {})
    for code, kept in (("watchlist", ["watchlist"]), ("over_limit", [])):
        flagged(sql, code)
        assert sql.column("select code from portfolio_flags", **LAST_NIGHT) == kept


def test_a_past_balance_has_the_grade_that_was_published_by_its_day_or_else_its_statements(sql):
    days = ["2025-05-31", "2025-08-31", "2025-09-30", "2025-10-31"]
    sql.given("balances", *({"day": day} for day in days))
    sql.given("statements", {"known_on": "2025-07-01"}).given("probabilities", {"pd_1y": 0.0001})
    sql.given(
        "rating_history",
        {"run_id": "1", "as_of": "2025-09-30", "grade": "R3"},
        {"run_id": "2", "as_of": "2025-11-01", "grade": "R9"},
    )
    found = sql.rows("select grade, is_grade_estimated from portfolio_history")
    assert [tuple(row.values()) for row in found] == [
        (None, False),
        ("R1", True),
        ("R3", False),
        ("R3", False),
    ]
