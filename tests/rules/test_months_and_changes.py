"""`ratings_monthly` and `changed_companies`, on a few given rows."""

from datetime import date

import pytest

from tests.given import COMPANY

NIP, OTHER = "5260250274", "0000000002"


def given_history(sql, *records, known=(COMPANY,)):
    rows = [
        {"run_id": f"run {place}", "as_of": day, "grade": grade} for place, (day, grade) in enumerate(records)
    ]
    sql.given("rating_history", *rows).given("companies", *({"company_id": id_} for id_ in known))
    sql.given(
        "runs", *({"run_id": row["run_id"], "as_of": row["as_of"], "status": "published"} for row in rows)
    )
    return sql.given("company_changes")


def months(sql, as_of):
    select = "select strftime(month_end, '%m-%d ') || grade from ratings_monthly order by all"
    return sql.column(select, as_of=as_of)


@pytest.mark.parametrize(("as_of", "last"), [("2025-04-29", []), ("2025-04-30", ["04-30 R5"])])
def test_each_month_that_has_ended_has_the_rating_that_then_stood(sql, as_of, last):
    given_history(sql, ("2025-01-10", "R1"), ("2025-01-31", "R2"), ("2025-03-01", "R4"), ("2025-03-02", "R5"))
    assert months(sql, as_of) == ["01-31 R2", "02-28 R2", "03-31 R5", *last]


def test_a_later_run_for_an_earlier_day_replaces_what_followed_that_day(sql):
    given_history(sql, ("2025-01-10", "R1"), ("2025-03-10", "R9"), ("2025-02-10", "R3"))
    assert months(sql, "2025-04-01") == ["01-31 R1", "02-28 R3", "03-31 R3"]


def test_a_company_that_went_keeps_the_months_in_which_it_was_published(sql):
    given_history(sql, ("2025-01-10", "R1"), known=[OTHER])
    sql.given("runs", {"run_id": "went", "as_of": "2025-03-10", "status": "published"})
    sql.given("recorded_changes", {"run_id": "went", "change": "removed"})
    assert months(sql, "2025-06-01") == ["01-31 R1", "02-28 R1"]


@pytest.mark.parametrize(
    ("went", "came", "left"), [("02-28", "04-30", ["01-31", "04-30"]), ("03-01", "05-01", ["01-31", "02-28"])]
)
def test_a_company_that_went_and_came_back_has_no_month_in_between(sql, went, came, left):
    given_history(sql, ("2025-01-10", "R1"))
    runs = [
        ("1", went, "removed", "published"),
        ("2", went, "added", "rolled_back"),
        ("3", came, "added", "published"),
    ]
    sql.given("runs", *({"run_id": run, "as_of": f"2025-{day}", "status": end} for run, day, _, end in runs))
    sql.given("recorded_changes", *({"run_id": run, "change": change} for run, _, change, _ in runs))
    assert months(sql, "2025-05-02") == [f"{day} R1" for day in left]


def test_a_replayed_month_counts_only_before_the_first_night(sql):
    given_history(sql, ("2025-02-28", "R1"))
    sql.given("replayed_months", *({"month_end": day, "grade": "R7"} for day in ("2025-01-31", "2025-02-28")))
    assert months(sql, "2025-03-01") == ["01-31 R7", "02-28 R1"]


def test_a_replayed_month_goes_under_todays_number_once(sql):
    given_history(sql, ("2025-03-05", "R1"))
    sql.given("aliases", {"filed_as": NIP, "held_from": date.min, "held_until": date.max})
    sql.given(
        "replayed_months",
        {"company_id": NIP, "month_end": "2025-01-31", "grade": "R7"},
        {"company_id": NIP, "month_end": "2025-02-28", "grade": "R7"},
        {"month_end": "2025-02-28", "grade": "R2"},
    )
    assert months(sql, "2025-03-05") == ["01-31 R7", "02-28 R2"]
    assert sql.column("select distinct company_id from ratings_monthly") == [COMPANY]


def tonight(sql, rating=None, digests=None, **variables):
    sql.given("ratings", {"grade": "R1"} | (rating or {}))
    sql.given("company_digests", {"statements_digest": 1, "facts_digest": 2} | (digests or {}))
    return sql.rows("from company_changes", **variables)


def listed(rows):
    return [(row["change"], *(name for name, value in row.items() if value is True)) for row in rows]


@pytest.mark.parametrize(
    ("rating", "digests", "changes"),
    [
        ({}, {}, []),
        (
            {"as_of": "2025-12-02", "days_overdue": 3, "peer_percentile": 40, "statement_age_months": 9},
            {},
            [],
        ),
        ({"grade": "R2"}, {}, [("changed", "rating_changed")]),
        ({"is_filing_overdue": True}, {}, [("changed", "rating_changed")]),
        ({}, {"statements_digest": None}, [("changed", "statements_changed")]),
        ({}, {"facts_digest": 3}, [("changed", "facts_changed")]),
    ],
)
def test_a_company_is_listed_for_what_differs_from_its_last_record(sql, rating, digests, changes):
    (first,) = tonight(sql)
    assert first["change"] == "added"
    sql.given("recorded_changes", first | {"run_id": "first"})
    assert listed(tonight(sql, rating, digests)) == changes


def test_a_company_that_went_is_listed_once_and_is_added_when_it_is_back(sql):
    records = [tonight(sql)[0] | {"run_id": "1"}]
    for run_id, changes in (("2", ["removed"]), ("3", [])):
        sql.given("ratings").given("recorded_changes", *records)
        rows = sql.rows("from company_changes")
        assert [row["change"] for row in rows] == changes
        records += [row | {"run_id": run_id} for row in rows]
    assert [row["change"] for row in tonight(sql)] == ["added"]


@pytest.mark.parametrize("grade", ["R1", "R9"])
def test_after_a_rollback_a_job_is_put_right_whether_or_not_it_loaded_that_run(sql, grade):
    first = tonight(sql)[0] | {"run_id": "1"}
    sql.given("recorded_changes", first)
    sql.given("recorded_changes", first, tonight(sql, {"grade": "R9"})[0] | {"run_id": "2"})
    sql.given("recorded_runs", {"run_id": "2", "status": "rolled_back"})
    assert listed(tonight(sql, {"grade": grade}, last_published_run_id="1")) == [
        ("changed", "rating_changed")
    ]


def test_a_backfill_changes_nothing(sql):
    assert tonight(sql, run_status="backfill") == []


def test_the_last_thirty_publications_are_listed(sql):
    runs = [{"run_id": f"{number:02}", "status": "published"} for number in range(31)]
    runs.append({"run_id": "99", "status": "rolled_back"})
    sql.given("runs", *runs).given("company_changes")
    sql.given("recorded_changes", *({"run_id": run["run_id"]} for run in runs))
    assert sql.column("select run_id::int from changed_companies") == list(range(1, 31))


@pytest.mark.parametrize(
    ("table", "row", "digest"),
    [
        ("statements", {"cash": 0.01}, "statements_digest"),
        ("companies", {"name": "Nowa"}, "facts_digest"),
        ("events", {"ended_on": "2025-01-01"}, "facts_digest"),
    ],
)
def test_any_column_moves_its_own_digest_alone(sql, table, row, digest):
    before = (
        sql.given("statements", {}).given("companies", {}).given("events", {}).one("from company_digests")
    )
    after = sql.given(table, row).one("from company_digests")
    assert [name for name in before if before[name] != after[name]] == [digest]


@pytest.mark.parametrize(
    ("last", "has_successor", "first_year"),
    [
        ({}, False, 2022),
        ({"period_start": date(2024, 12, 31)}, False, 2021),
        ({"row_key": 9}, False, 2021),
        ({}, True, 2019),
    ],
)
def test_a_replay_keeps_the_years_that_a_rating_looks_back_on(sql, last, has_successor, first_year):
    years = [
        {
            "company_id": COMPANY,
            "row_key": 1,
            "period_start": date(year, 1, 1),
            "period_end": date(year, 12, 31),
        }
        for year in range(2019, 2025)
    ]
    years[-1] |= last
    sql.given("periods", *years).given("stray_lines", {"row_key": 9}).given("lineage", *[{}] * has_successor)
    assert (
        min(row["period_end"].year for row in sql.rows("rerating/periods_in_reach", years_read=2))
        == first_year
    )
