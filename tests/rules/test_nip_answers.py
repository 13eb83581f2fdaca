"""Which NIPs a sync asks about, and what the build makes of the answers."""

import json

import pytest

from pipeline.ingest.reading import RefusalError
from pipeline.ingest.register import read_register
from tests.extracts import NIP, OTHER_NIP, THIRD_NIP
from tests.rules.cases import pick

ONE, TWO = "0000000001", "0000000002"
CLOSED = {"nip": NIP, "registered_on": "2010-01-01", "closed_on": "2025-01-01"}


def test_the_largest_exposure_over_all_portfolios_is_asked_about_first(sql):
    owed = [(NIP, 3.0), (OTHER_NIP, 2.0), (OTHER_NIP, 2.0), (ONE, 9.0), ("K-17", 9.0)]
    sql.given("portfolio", *({"company_id": id_, "exposure": amount} for id_, amount in owed))
    sql.given("companies", {"company_id": THIRD_NIP}, {"company_id": NIP}).given("events")
    assert pick(sql.rows("sync/wanted_nips"), "nip", "is_counterparty") == [
        (OTHER_NIP, True),
        (NIP, True),
        (THIRD_NIP, False),
    ]


@pytest.mark.parametrize(
    ("company", "event", "owes", "is_asked"),
    [
        ({}, ("struck_off", "2025-01-01"), False, True),
        ({"successor_id": TWO}, ("struck_off", "2025-01-01"), True, False),
        ({}, ("liquidation", "2024-01-01"), False, False),
        ({}, ("liquidation", "2024-01-01"), True, True),
        ({"closed_on": None}, ("transformation", "2010-02-01"), True, False),
        ({"closed_on": None}, ("transformation", "2010-02-02"), False, True),
    ],
)
def test_a_successor_is_looked_for_if_there_may_be_one(sql, company, event, owes, is_asked):
    sql.given("companies", CLOSED | company).given("portfolio", *[{"exposure": 1.0}] * owes)
    sql.given("events", {"event": event[0], "event_date": event[1]})
    assert sql.column("sync/wanted_nips") == [NIP] * is_asked


def companies(sql, answers, *others):
    """Each answer is a day later than the one before."""
    facts = [
        {
            "nip": NIP,
            "krs": krs,
            "is_nip_answer": True,
            "retrieved_on": f"2025-12-1{day}",
            "reading_id": "answer",
        }
        for day, krs in enumerate(answers)
    ]
    sql.given("lake_company_facts", *facts, *({"reading_id": "table"} | row for row in others))
    readers = {"answer": "register", "table": "table"}
    sql.given(
        "documents",
        *(
            {"reading_id": id_, "reader": reader, "content_id": id_, "times_overwritten": 0}
            for id_, reader in readers.items()
        ),
    )
    sql.given("known_filings").given("latest_statements")
    return pick(sql.rows("from companies"), "company_id", "nip", "name", "is_outside_register")


@pytest.mark.parametrize(
    ("answers", "company"), [([None], NIP), ([None, ONE], ONE), ([ONE, None], ONE), ([TWO, ONE], ONE)]
)
def test_a_nip_stands_for_the_last_number_given_and_with_none_is_outside_the_register(sql, answers, company):
    assert companies(sql, answers, {"nip": NIP, "name": "Alfa"}) == [(company, NIP, "Alfa", company == NIP)]
    assert sql.column("select filed_as from merged_companies") == [NIP] * (company != NIP)


@pytest.mark.parametrize("answer", [None, TWO])
def test_an_answer_does_not_count_against_a_record_that_has_both_numbers(sql, answer):
    assert companies(sql, [answer], {"nip": NIP, "krs": ONE}, {"nip": NIP, "name": "Alfa"}) == [
        (ONE, NIP, "Alfa", False)
    ]


def test_an_answer_is_no_extract(sql):
    companies(sql, [ONE])
    assert sql.rows("from last_extracts") == []


def test_a_withdrawn_answer_ties_nothing(sql):
    companies(sql, [ONE], {"nip": NIP})
    sql.given("documents", {"reading_id": "table", "reader": "table"})
    assert sql.column("select company_id from companies") == [NIP]


@pytest.mark.parametrize("answer", [{"nip": "x", "krs": ONE}, {"nip": NIP, "krs": "x"}])
def test_a_spoilt_answer_is_rejected(answer):
    with pytest.raises(RefusalError, match="wrong number"):
        read_register(json.dumps({"retrieved_at": "2025-12-01", "nip_answer": answer}).encode(), "a.json")
