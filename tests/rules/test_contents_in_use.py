from datetime import datetime

import pytest

from tests.rules.cases import pick


@pytest.fixture
def ledger(sql):
    sql.given("revisions", {"reader": "table", "current_revision": 2}).given("wanted_readings")
    return sql


def seen(run, source, content, **rest):
    read = {"outcome": "read", "reader": "table", "revision": 2, "reading_id": f"of run {run}"}
    return read | {"run_id": str(run), "source": source, "content_id": content, "document_id": content} | rest


def in_use(ledger, sightings, *columns):
    return pick(
        ledger.given("lake_documents", *sightings).rows("from documents order by content_id"), *columns
    )


@pytest.mark.parametrize(
    ("saved", "arrivals"),
    [
        ("A", [("1", 0)]),
        ("AA", [("1", 0)]),
        ("AB", [("1", 1), ("2", 0)]),
        ("ABC", [("1", 2), ("2", 1), ("3", 0)]),
        ("ABA", [("3", 0), ("2", 1)]),
    ],
)
def test_a_content_arrives_when_first_seen_and_again_if_put_back_over_its_correction(ledger, saved, arrivals):
    sightings = [seen(run, "q3.csv", content) for run, content in enumerate(saved, start=1)]
    assert in_use(ledger, sightings, "arrived_in", "times_overwritten") == arrivals


def test_a_content_that_is_moved_does_not_arrive_again_even_over_another(ledger):
    sightings = [seen(1, "a.csv", "A"), seen(2, "b.csv", "A"), seen(1, "c.csv", "C")]
    sightings += [seen(2, "d.csv", "D"), seen(3, "d.csv", "C")]
    assert in_use(ledger, sightings, "content_id", "arrived_in") == [("A", "1"), ("C", "1"), ("D", "2")]


def test_the_latest_reading_with_todays_options_counts_or_else_the_latest_that_succeeded(ledger):
    other, refused = {"document_id": "in thousands"}, {"outcome": "rejected"}
    readings = {
        "again": [(1, {}), (2, {})],
        "gone": [(1, other), (2, other), (3, other | refused)],
        "refused": [(1, {}), (2, refused), (3, other)],
        "retried": [(1, refused), (1, {})],
        "rule removed": [(1, {}), (2, other)],
    }
    sightings = [seen(run, name, name, **rest) for name, each in readings.items() for run, rest in each]
    assert in_use(ledger, sightings, "content_id", "reading_id", "is_outdated") == [
        ("again", "of run 2", False),
        ("gone", "of run 2", True),
        ("retried", "of run 1", False),
        ("rule removed", "of run 1", False),
    ]


def test_a_reading_is_outdated_only_if_its_revision_is_older(ledger):
    sightings = [seen(1, f"{revision}.csv", str(revision), revision=revision) for revision in (1, 2, 3)]
    assert in_use(ledger, sightings, "is_outdated") == [True, False, False]


def test_the_last_decision_says_whether_a_content_is_withdrawn(ledger):
    decisions = [("A", 1, True), ("A", 2, False), ("B", 1, False), ("B", 2, True)]
    rows = [
        {"document_id": content, "decided_at": datetime(2025, 1, day), "is_withdrawn": is_withdrawn}
        for content, day, is_withdrawn in decisions
    ]
    ledger.given("lake_withdrawals", *rows)
    assert in_use(ledger, [seen(1, "a.csv", "A"), seen(1, "b.csv", "B")], "content_id") == ["A"]


def test_a_table_keeps_the_flags_of_its_last_run_that_overrule_most(ledger):
    flags = [("1", "old", "[unit, sheet]"), ("2", "plain", "[]"), ("2", "overruling", "[unit]")]
    rows = [
        {"content_id": "A", "run_id": run, "flags": given, "overruled": over} for run, given, over in flags
    ]
    ledger.given("lake_flags", *rows).given("lake_documents", seen(1, "a.csv", "A"))
    assert ledger.value("flags from known_tables") == "overruling"


@pytest.mark.parametrize(("flags", "codes"), [('{"unit": "thousands"}', ["flags_not_repeated"]), ("{}", [])])
def test_a_table_saved_over_one_that_had_flags_gets_a_warning(ledger, flags, codes):
    first = seen(1, "q3.csv", "A", document_id="A with flags")
    ledger.given("lake_flags", {"content_id": "A", "run_id": "1", "flags": flags})
    ledger.given("lake_documents", first, seen(2, "q3.csv", "B"))
    assert ledger.column("select code from option_issues") == codes


def test_a_table_of_format_1_keeps_its_last_reading_until_flags_are_given_in_that_run_or_later(ledger):
    old = {"reader": None, "kind": "statement_table"}
    sightings = [seen(run, name, name, document_id=f"run {run}", **old) for name in "AB" for run in (1, 2)]
    ledger.given("lake_documents", *sightings, seen(2, "C", "C", **old))
    ledger.given("lake_flags", {"content_id": "A", "run_id": "1"}, {"content_id": "B", "run_id": "2"})
    assert pick(ledger.rows("from frozen_tables"), "content_id", "document_id") == [("A", "run 2")]


def test_format_1_loaded_at_the_first_revision_and_refused_before_it(ledger):
    ledger.given("lake_documents", {"kind": "refused"}, {"kind": "statement_table"})
    rows = ledger.rows("from sightings order by reader")
    assert pick(rows, "reader", "revision") == [("container", 0), ("table", 1)]


def test_a_sighting_is_repeated_from_the_second_of_its_content_or_of_its_path(ledger):
    copied, edited = [seen(1, "a", "A"), seen(1, "copy", "A")], [seen(1, "b", "B"), seen(2, "b", "C")]
    ledger.given("lake_documents", *copied, *edited, seen(1, "lone", "D"))
    assert sorted(ledger.column("select content_id from repeated_sightings")) == ["A", "A", "B", "C"]
