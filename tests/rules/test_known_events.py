"""When a legal event is known, and when it has ended."""

import pytest

from tests.given import COMPANY, TODAY, YEAR_END, after

TOMORROW = after(TODAY, 1)
EVENT = {"krs": COMPANY, "event": "bankruptcy", "event_date": YEAR_END, "reading_id": "first"}


def reported(sql, column, *events):
    sql.given("documents", {"reading_id": "first"}).given("outdated_extracts")
    sql.given("lake_events", *(EVENT | event for event in events))
    return sql.column(f"select {column} from event_reports order by all")


def known(sql, column, *reports):
    sql.given("aliases").given("id_conflicts").given("id_claims")
    sql.given("event_reports", *(EVENT | report for report in reports))
    return sql.column(f"select {column} from known_events order by event_date")


@pytest.mark.parametrize("column", ["event_date", "known_on"])
def test_an_event_counts_from_the_day_when_it_has_both_happened_and_become_known(sql, column):
    assert reported(sql, "reported_on", {column: TODAY}, {column: TOMORROW}) == [TODAY]


def test_an_end_counts_from_the_day_when_it_has_both_happened_and_become_known(sql):
    ends = [(TODAY, TODAY), (TOMORROW, TODAY), (TODAY, TOMORROW)]
    events = [{"ended_on": ended_on, "end_known_on": known_on} for ended_on, known_on in ends]
    assert reported(sql, "ended_on", *events) == [TODAY, None, None]


@pytest.mark.parametrize(("event", "days"), [("struck_off", 120), ("transformation", 7), ("bankruptcy", 0)])
def test_the_end_of_a_company_is_about_who_held_the_nip_shortly_before(sql, event, days):
    assert reported(sql, "on_day", {"event": event}) == [after(YEAR_END, -days)]


@pytest.mark.parametrize(
    ("days", "place", "standing"),
    [
        (90, "a", ["2"]),
        (91, "a", ["1", "2"]),
        (-90, "a", ["2"]),
        (-91, "a", ["2", "1"]),
        (1, "b", ["1", "2"]),
    ],
)
def test_a_file_saved_over_another_replaces_its_event_within_90_days(sql, days, place, standing):
    first = {"source": "1", "arrived_in": "1", "places": ["a"]}
    second = {"source": "2", "arrived_in": "2", "places": [place], "event_date": after(YEAR_END, days)}
    assert known(sql, "source", first, second) == standing


@pytest.mark.parametrize(
    ("event", "days", "ends_both"),
    [
        ("bankruptcy", 1, True),
        ("bankruptcy", 0, False),
        ("enforcement", 1, False),
        ("curator", 1, False),
        ("petition", 1, False),
    ],
)
def test_a_reported_end_closes_cases_begun_before_it_unless_several_can_run_at_once(
    sql, event, days, ends_both
):
    end = after(YEAR_END, days)
    ended = {"event": event, "event_date": "2024-01-01", "ended_on": end}
    assert known(sql, "ended_on", ended, {"event": event}) == [end, end if ends_both else None]


@pytest.mark.parametrize(
    ("event", "own_day", "other_day", "ended_on"),
    [
        ("curator", after(TODAY, -1), TODAY, TODAY),
        ("petition", after(TODAY, -1), TODAY, TODAY),
        ("curator", TODAY, TODAY, None),
        ("curator", TODAY, TOMORROW, None),
        ("bankruptcy", after(TODAY, -1), TODAY, None),
    ],
)
def test_a_warning_ends_when_a_later_extract_no_longer_lists_it(sql, event, own_day, other_day, ended_on):
    days = {"first": own_day, "other": other_day}
    sql.given("documents", *({"reading_id": reading} for reading in days))
    extracts = [{"krs": COMPANY, "reading_id": reading, "extract_on": day} for reading, day in days.items()]
    sql.given("lake_company_facts", *extracts)
    assert known(sql, "ended_on", {"event": event}) == [ended_on]


@pytest.mark.parametrize(
    ("first", "second", "outdated"),
    [
        ({"retrieved_on": TOMORROW}, {"extract_on": TODAY}, ["first"]),
        ({}, {"extract_on": TOMORROW}, []),
        ({}, {"extract_on": TODAY, "is_full_extract": False}, []),
        ({}, {"retrieved_on": TOMORROW}, ["first"]),
        ({}, {}, ["second"]),
    ],
)
def test_the_full_extract_with_the_latest_entry_then_the_last_fetched_then_the_last_saved_counts(
    sql, first, second, outdated
):
    extract = {"krs": COMPANY, "is_full_extract": True, "extract_on": after(TODAY, -1), "retrieved_on": TODAY}
    readings = [{"reading_id": "first"}, {"reading_id": "second"}]
    sql.given("documents", readings[0] | {"times_overwritten": 0}, readings[1] | {"times_overwritten": 1})
    sql.given("lake_company_facts", extract | readings[0] | first, extract | readings[1] | second)
    assert sql.column("select reading_id from outdated_extracts") == outdated
