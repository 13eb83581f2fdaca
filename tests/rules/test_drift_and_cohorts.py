from datetime import date

import pytest

from pipeline.resources import read_sql
from tests.rules.cases import Cases, pick

DAY = "2024-01-10"  # of the first cohort


def monitoring(name):
    """The file's SELECT, on the given tables in place of the published ones."""
    spells, select = read_sql("monitoring/rating_spells"), read_sql(f"monitoring/{name}")
    return f"with rating_spells as ({spells}) from ({select})".replace("published.", "")


def rating(company, day, grade="R4", **rest):
    rated = {"status": "rated", "grade": grade, "grade_rank": int(grade[1]), "pd_1y": 0.25, "pd_3y": 0.5}
    return rated | {"company_id": company, "run_id": day, "as_of": day} | rest


def bankruptcy(company, day, **rest):
    return {"company_id": company, "event": "bankruptcy", "event_date": day} | rest


def give_ratings(sql, *ratings):
    sql.given("rating_history", *ratings)
    sql.given("companies", *({"company_id": name} for name in set(pick(ratings, "company_id"))))


@pytest.fixture
def cohort(sql):
    """One publication, and failures of other companies that span its first year."""

    def outcomes(*events, since=DAY, until="2025-01-10"):
        sql.given("events", bankruptcy("first", since), bankruptcy("last", until), *events)
        return sql.rows(monitoring("outcomes"), counted_events=["bankruptcy"])

    sql.given("runs", {"as_of": DAY, "status": "published"})
    give_ratings(sql, rating("a", DAY))
    return outcomes


def test_each_side_has_the_latest_statement_that_was_known_and_not_stale_on_its_day(sql):
    def filed(period_end, known_on):
        return {"period_end": period_end, "known_on": known_on}

    cases = Cases(sql)
    cases.expect(
        [2023, 2023], statements=[filed("2022-12-31", "2023-07-01"), filed("2023-12-31", "2024-12-01")]
    )
    cases.expect(
        [2022, 2023], statements=[filed("2022-12-31", "2023-07-01"), filed("2023-12-31", "2024-12-02")]
    )
    cases.expect([2023, 2023], statements=filed("2023-12-02", "2024-07-01"))
    cases.expect([2023], statements=filed("2023-12-01", "2024-07-01"))
    compared = monitoring("compared_statements")
    years = f"list(year(period_end) order by is_reference desc) from ({compared}) group by all"
    assert cases.found(years, as_of="2025-12-01", year_ago=date(2024, 12, 1)) == cases.expected


def test_a_grade_is_held_from_the_day_of_its_run_until_the_day_before_the_next(sql):
    steps = {"2024-11-30": "R1", "2024-12-01": "R2", "2024-12-02": "R3"}
    moved = [rating("a", day, grade) for day, grade in steps.items()]
    give_ratings(sql, *moved, rating("b", DAY, "R2"), rating("b", "2025-01-01", "R2", status="stale"))
    bins = sql.rows(monitoring("grade_bins"), reference_day=date(2024, 12, 1))
    assert sorted(pick(bins, "expected", "actual")) == [(0, 0), (0, 1), (2, 0)]


def test_a_ratios_bins_are_last_years_deciles_with_their_upper_edges_and_one_for_null(sql):
    ratios = """
        select true as is_reference, unnest(range(1, 1001)) as roa
        union all select false, unnest([100, 100.5, 101, 5000, 5000, 5000, null, null, null, null])
    """
    bins = sql.rows(f"with compared_ratios as ({ratios}) from ({monitoring('ratio_bins')})", ratio="roa")
    assert sorted(pick(bins, "expected", "actual")) == [(0, 4), *[(100, 0)] * 7, (100, 1), (100, 2), (100, 3)]


@pytest.mark.parametrize(
    ("since", "until", "horizons"),
    [
        (DAY, "2025-01-09", []),
        (DAY, "2025-01-10", [(1, 0.25)]),
        (DAY, "2027-01-09", [(1, 0.25)]),
        (DAY, "2027-01-10", [(1, 0.25), (3, 0.5)]),
        ("2024-01-11", "2027-01-10", []),
    ],
)
def test_a_horizon_counts_only_if_the_loaded_failures_span_it(cohort, since, until, horizons):
    assert pick(cohort(since=since, until=until), "horizon_years", "expected_failures") == horizons


def test_a_cohort_is_the_first_publication_of_a_quarter(sql, cohort):
    published = [{"as_of": day, "status": "published"} for day in (DAY, "2024-03-31", "2024-04-02")]
    sql.given("runs", *published, {"as_of": "2024-04-01", "status": "blocked"})
    assert pick(cohort(until="2026-01-01"), "rated_on") == [date(2024, 1, 10), date(2024, 4, 2)]


def test_a_cohort_has_the_grades_that_stood_on_its_day(sql, cohort):
    give_ratings(
        sql, rating("a", "2024-01-09", "R1"), rating("a", DAY, "R2"), rating("a", "2024-01-11", "R3")
    )
    assert pick(cohort(), "grade") == ["R2"]


def test_a_failure_is_foretold_from_the_day_after_the_rating_to_the_horizons_last_day(sql, cohort):
    events = [
        bankruptcy("R1", DAY),
        bankruptcy("R2", "2024-01-11"),
        bankruptcy("R3", "2025-01-10"),
        bankruptcy("R4", "2025-01-11"),
        bankruptcy("R5", "2020-01-01", ended_on=DAY),
        bankruptcy("R6", "2020-01-01", ended_on="2024-01-11"),
        bankruptcy("R7", DAY, ended_on=DAY),
        bankruptcy("R8", "2024-06-01", event="restructuring"),
    ]
    give_ratings(sql, *(rating(grade, DAY, grade) for grade in pick(events, "company_id")))
    failures = dict(pick(cohort(*events), "grade", "realised_failures"))
    assert failures == {"R2": 1, "R3": 1, "R4": 0, "R5": 0, "R7": 0, "R8": 0}


def test_a_member_of_a_cohort_fails_when_a_successor_does(sql, cohort):
    sql.given("companies", {"company_id": "a", "successor_id": "b"}, {"company_id": "b", "successor_id": "c"})
    assert pick(cohort(bankruptcy("c", "2024-06-01")), "companies", "realised_failures") == [(1, 1)]
