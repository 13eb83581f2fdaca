"""What counts against a company: its own failures and warnings, and its predecessors'."""

import pytest

from tests.rules.cases import of_companies, pick

LINE = of_companies(
    first={"first_id": "first", "place": 0, "until": "2024-01-01"},
    second={"first_id": "first", "place": 1, "until": "2024-06-01"},
    third={"first_id": "first", "place": 2},
)


@pytest.fixture
def sql(sql):
    for table in ("aliases", "id_conflicts", "companies", "events", "latest_statements", "name_suffixes"):
        sql.given(table)
    return sql.given("lineage", *LINE)


def event(company_id, kind, day="2023-06-01", ended_on=None):
    return {"company_id": company_id, "event": kind, "event_date": day, "ended_on": ended_on}


def standing_against(sql, company_id):
    own = f"company_id = '{company_id}' and ended_on is null"
    return sql.column(f"select distinct event from adverse_events where {own} order by event")


def test_failures_and_warnings_pass_down_a_line_and_never_up(sql):
    others = [event("first", kind) for kind in ("struck_off", "transformation", "merger")]
    sql.given("events", event("first", "bankruptcy"), event("second", "enforcement"), *others)
    found = [standing_against(sql, company) for company in ("first", "second", "third")]
    assert found == [["bankruptcy"], ["bankruptcy", "enforcement"], ["bankruptcy", "enforcement"]]


@pytest.mark.parametrize(
    ("kind", "day", "ended_on", "stands"),
    [
        ("restructuring", "2023-06-09", "2025-01-01", False),
        ("restructuring", "2020-01-01", "2023-06-01", True),
        ("enforcement", "2023-06-01", "2025-01-01", False),
        ("enforcement", "2023-06-09", "2025-01-01", True),
    ],
)
def test_a_case_can_end_under_the_later_number(sql, kind, day, ended_on, stands):
    sql.given("events", event("first", kind), event("third", kind, day, ended_on))
    assert standing_against(sql, "third") == [kind] * stands


def test_proceedings_in_an_old_name_stand_until_they_end_or_a_year_of_new_figures_is_in(sql):
    sql.given("companies", {"company_id": "second", "proceedings_in_name": "bankruptcy"})
    for period_end, standing in [("2025-06-02", []), ("2025-06-01", ["bankruptcy"])]:
        sql.given("latest_statements", {"company_id": "third", "period_end": period_end})
        assert standing_against(sql, "third") == standing
    sql.given("events", event("third", "bankruptcy", ended_on="2025-01-01"))
    assert standing_against(sql, "third") == []


def test_an_event_is_as_old_as_its_first_report_however_often_it_is_reported_again(sql):
    reports = {"run 1": "2023-09-01", "run 2": "2023-07-01"}
    sql.given("documents", *({"reading_id": run, "arrived_in": run} for run in reports))
    report = {"krs": "third", "event": "curator", "event_date": "2023-06-01"}
    sql.given("lake_events", *(report | {"reading_id": run, "known_on": day} for run, day in reports.items()))
    sql.given("events", event("third", "curator"))
    rows = sql.rows("select arrived_in, known_on::varchar as day from adverse_events")
    assert pick(rows, "arrived_in", "day") == [("run 1", "2023-09-01")]
