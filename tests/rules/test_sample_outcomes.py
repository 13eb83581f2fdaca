from datetime import date
from hashlib import md5

import pytest

from tests.rules.cases import Cases, of_companies

LEFT_OUT = "left_out_as from outcomes"


@pytest.fixture
def cases(sql):
    """The statement for 2022 became known on 15 July 2023."""
    period = {"period_end": "2022-12-31"}
    statement = period | {"period_start": "2022-01-01", "known_on": "2023-07-15", "is_inherited": False}
    trading = statement | {"sales": 1000}
    return Cases(sql, histories=trading, ratios=period, companies={}, events=[], lineage=[], name_suffixes=[])


def bankruptcy(day, **rest):
    return {"event": "bankruptcy", "event_date": day, "known_on": day} | rest


def test_a_statement_has_failed_if_a_failure_begins_after_it_is_known_and_within_the_horizon(cases):
    cases.expect(False, events=bankruptcy("2023-07-15"))
    cases.expect(True, events=bankruptcy("2023-07-16"))
    cases.expect(True, events=[bankruptcy("2024-07-15"), bankruptcy("2025-01-01")])
    cases.expect(False, events=bankruptcy("2024-07-16"))
    cases.expect(False, events=bankruptcy("2024-01-01", event="restructuring"))
    cases.expect(False)
    assert (
        cases.found("failed from outcomes", horizon_years=1, counted_events=["bankruptcy"]) == cases.expected
    )


def test_years_to_failure_are_of_365_and_a_quarter_days_and_rounded_up(cases):
    for years, day in [
        (1, "2023-07-16"),
        (1, "2024-07-14"),
        (3, "2025-07-15"),
        (4, "2027-07-15"),
        (5, "2027-07-16"),
    ]:
        cases.expect(years, events=bankruptcy(day))
    cases.expect(3, events=bankruptcy("2026-07-14"))
    cases.expect(4, events=bankruptcy("2026-07-15"))
    assert cases.found("years_to_failure from outcomes") == cases.expected


def test_an_outcome_is_known_when_the_horizon_ends_or_when_the_failure_is_reported_if_that_is_later(cases):
    reported_late = bankruptcy("2024-01-01", known_on="2024-07-16")
    cases.expect(date(2024, 7, 15), events=bankruptcy("2024-01-01"))
    cases.expect(date(2024, 7, 16), events=reported_late)
    cases.expect(date(2024, 7, 16), events=[bankruptcy("2023-07-15", ended_on="2023-07-15"), reported_late])
    cases.expect(date(2024, 7, 15), events=bankruptcy("2024-08-01"))
    assert cases.found("outcome_known_on from outcomes") == cases.expected


def test_a_company_fails_when_its_successor_does_and_not_when_its_predecessor_did(cases):
    for failed, place in [(True, 1), (True, 2), (False, 3)]:
        events = bankruptcy("2024-01-01") if place == 2 else []
        cases.expect(failed, lineage={"first_id": "0", "place": place}, events=events)
    assert cases.found("failed from outcomes") == cases.expected


def test_a_successor_is_left_out_while_its_predecessors_proceedings_last(cases):
    cases.expect(
        "already in proceedings", lineage={"first_id": "0", "place": 0}, events=bankruptcy("2020-01-01")
    )
    cases.expect("already in proceedings", lineage={"first_id": "0", "place": 1})
    assert cases.found(LEFT_OUT) == cases.expected


def test_a_company_in_proceedings_or_closed_on_the_day_that_the_statement_is_known_is_left_out(cases):
    cases.expect("already in proceedings", events=bankruptcy("2023-07-15"))
    cases.expect(None, events=bankruptcy("2023-07-16"))
    cases.expect("already in proceedings", events=bankruptcy("2020-01-01", ended_on="2023-07-16"))
    cases.expect(None, events=bankruptcy("2020-01-01", ended_on="2023-07-15"))
    cases.expect("already closed", companies={"closed_on": "2023-07-15"})
    cases.expect(None, companies={"closed_on": "2023-07-16"})
    cases.expect(None, companies={"closed_on": "2023-07-15", "successor_id": "next"})
    assert cases.found(LEFT_OUT) == cases.expected


def test_a_statement_whose_horizon_ends_after_the_known_outcomes_is_left_out_even_if_it_failed(cases):
    cases.expect(None)
    cases.expect(
        "with the outcome still open", histories={"known_on": "2023-07-16"}, events=bankruptcy("2024-01-01")
    )
    assert cases.found(LEFT_OUT, outcomes_until="2024-07-15") == cases.expected


def test_a_failure_known_only_from_the_name_leaves_out_the_statements_whose_horizon_it_may_lie_in(cases):
    named, unknown = {"event": "bankruptcy"}, "in proceedings from an unknown day"
    cases.expect(None, name_suffixes=named | {"last_plain_on": "2024-07-15"})
    cases.expect(unknown, name_suffixes=named | {"last_plain_on": "2024-07-14"})
    cases.expect(unknown, name_suffixes=named)
    cases.expect(None, name_suffixes=named, events=bankruptcy("2025-01-01"))
    cases.expect(None, name_suffixes={"event": "liquidation"})
    assert cases.found(LEFT_OUT) == cases.expected


def test_a_statement_that_is_dormant_of_a_week_or_less_or_24_months_old_when_filed_is_left_out(cases):
    cases.expect("dormant", histories={"sales": 0})
    cases.expect("dormant", ratios={"is_empty": True})
    cases.expect("of an opening day", histories={"period_start": "2022-12-25"})
    cases.expect(None, histories={"period_start": "2022-12-24"})
    cases.expect("stale when filed", histories={"known_on": "2024-12-31"})
    cases.expect(None, histories={"known_on": "2024-12-30"})
    assert cases.found(LEFT_OUT) == cases.expected


def test_a_sample_knows_the_facts_of_the_statements_own_day_and_those_without_a_day(sql):
    def fact(company, known_on, authority, ownership):
        return {"other_id": company, "known_on": known_on, "authority": authority, "ownership": ownership}

    facts = [fact("a", "2025-07-14", 1, "state"), fact("a", "2025-07-15", 2, "private")]
    sql.given("known_facts", *facts, fact("a", "2025-07-16", 3, "foreign"), fact("b", None, 1, "state"))
    sql.given("statements", *of_companies(a={"known_on": "2025-07-15"}, b={"known_on": "2025-07-15"}))
    sql.given("id_conflicts").given("aliases").given("lineage").given("companies")
    assert sql.column("select ownership from attributes_then order by company_id") == ["private", "state"]


def test_a_sample_has_the_filings_known_by_the_day_that_the_statement_was_first_complete(sql):
    def part(name, day, is_whole=True):
        return {"part": name, "known_on": f"2025-07-0{day}", "is_whole": is_whole}

    filings = [{"known_on": f"2025-07-0{day}"} for day in (1, 2, 3)]
    cases = Cases(sql, lineage=[])
    for days, parts in [
        ([1], [part("sheet", 1), part("sheet", 2), part("market", 3)]),
        ([1, 2], [part("sheet", 1), part("results", 2)]),
        ([1, 2], [part("sheet", 1, is_whole=False), part("sheet", 2)]),
        ([1], [part("sheet", 1, is_whole=False), part("sheet", 2, is_whole=False)]),
    ]:
        cases.expect(days, ranked_filings=filings, offered_parts=parts)
    assert (
        cases.found("list(day(known_on) order by known_on) from first_filings group by all") == cases.expected
    )


def test_a_statement_filed_after_that_of_a_later_period_is_left_out(sql):
    cases = Cases(sql, lineage=[], offered_parts=[])
    for years, day in [([2023, 2024], "2025-07-14"), ([2023, 2024], "2025-07-15"), ([2024], "2025-07-16")]:
        cases.expect(
            years, ranked_filings=[{"period_end": "2023-12-31", "known_on": day}, {"known_on": "2025-07-15"}]
        )
    found = cases.found("list(year(period_end) order by period_end) from first_filings group by all")
    assert found == cases.expected


@pytest.mark.parametrize(("limit", "share"), [(20, 1), (10, 0.5)])
def test_past_the_limit_companies_are_drawn_by_a_hash_of_their_id(sql, limit, share):
    def draw(company_id):
        return int.from_bytes(md5(company_id.encode()).digest()[8:], "little") / 2**64

    ids = [f"{number:010}" for number in range(20)]
    usable = [{"company_id": company_id} for company_id in ids]
    sql.given("ratios", *usable, {"company_id": "idle"})
    sql.given("outcomes", *usable, {"company_id": "idle", "left_out_as": "dormant"})
    drawn = sql.column("select company_id from home_rows", max_statements=limit)
    assert drawn == [company_id for company_id in ids if draw(company_id) <= share]
