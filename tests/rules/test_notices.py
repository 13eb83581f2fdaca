"""How the notices of one case, which may come in any files, make one event."""

from tests.given import TODAY, after

OPENED = {"event_date": "2024-01-10"}
ARRANGEMENT_DAY = OPENED | {"lapses_on": "2024-05-10"}


def applied(day):
    return {"event_date": day, "stage": "follow_up"}


def approved(day):
    return applied(day) | {"ended_on": day}


def ended(day):
    return {"ended_on": day, "stage": "ending"}


def test_an_arrangement_lapses_unless_it_was_pursued_and_later_notices_open_no_second_case(sql):
    cases = [
        ([ARRANGEMENT_DAY], ["2024-01-10 2024-05-10"]),
        ([OPENED | {"lapses_on": TODAY}], [f"2024-01-10 {TODAY}"]),
        ([OPENED | {"lapses_on": after(TODAY, 1)}], ["2024-01-10"]),
        ([ARRANGEMENT_DAY, applied("2024-05-10")], ["2024-01-10"]),
        ([ARRANGEMENT_DAY, applied("2024-05-10") | {"known_on": after(TODAY, 1)}], ["2024-01-10 2024-05-10"]),
        ([ARRANGEMENT_DAY, applied("2024-04-01"), approved("2024-11-01")], ["2024-01-10 2024-11-01"]),
        ([ARRANGEMENT_DAY, approved("2024-11-01"), approved("2024-12-01")], ["2024-01-10 2024-11-01"]),
        ([ARRANGEMENT_DAY, ended("2024-03-01")], ["2024-01-10 2024-03-01"]),
        ([ARRANGEMENT_DAY, applied("2025-06-01")], ["2024-01-10 2024-05-10", "2025-06-01"]),
        ([ARRANGEMENT_DAY, {"event_date": "2024-05-10"}], ["2024-01-10", "2024-05-10"]),
        ([ARRANGEMENT_DAY, {"event_date": "2024-05-11"}], ["2024-01-10 2024-05-10", "2024-05-11"]),
        ([ARRANGEMENT_DAY, {"event_date": "2023-05-11"}], ["2023-05-11", "2024-01-10 2024-05-10"]),
        ([OPENED, ended("2024-03-01") | {"end_known_on": after(TODAY, 1)}], ["2024-01-10"]),
        ([OPENED, ended("2024-03-01") | {"event": "bankruptcy"}], ["2024-01-10"]),
        ([OPENED, ended("2024-03-01") | {"reading_id": "saved over"}], ["2024-01-10 2024-03-01"]),
        ([applied("2024-04-01")], ["2024-04-01"]),
        ([approved("2024-11-01")], ["2024-11-01 2024-11-01"]),
        ([ended("2024-03-01")], []),
    ]
    usual = {"event": "restructuring", "reading_id": "first"}
    reports = [usual | {"krs": str(n)} | notice for n, (notices, _) in enumerate(cases) for notice in notices]
    readings = [{"reading_id": name, "arrived_in": name, "places": ["a"]} for name in ("first", "saved over")]
    sql.given("documents", *readings).given("lake_events", *reports)
    sql.given("outdated_extracts").given("aliases").given("id_conflicts").given("id_claims")

    rows = sql.rows(
        "select company_id, concat_ws(' ', event_date, ended_on) as days from events order by all"
    )
    found = [[row["days"] for row in rows if row["company_id"] == str(n)] for n in range(len(cases))]
    assert found == [expected for _, expected in cases]
