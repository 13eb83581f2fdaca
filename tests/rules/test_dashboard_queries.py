import re

import psycopg
import pytest

from pipeline.dashboard.datasets import Queries
from tests.rules.cases import Cases


def dataset(name):
    """Its query, on the given tables. It must use nothing that only PostgreSQL has, but `to_char`."""
    query = f"({Queries('given').sql(name)})".replace('"given".', "")
    return re.sub(r"to_char\((\w+), '[^']*'\)", r"\1::text", query)


@pytest.fixture
def changes(sql):
    sql.given("runs", {"as_of": "2025-12-01", "is_current": True})
    change = {"as_of": "2025-12-01", "status_before": "rated", "status_after": "rated"}
    return Cases(sql, companies={}, ratings={}, rating_changes=change)


def test_the_dashboard_shows_the_changes_of_the_last_90_days(changes):
    changes.expect("2025-09-03", rating_changes={"as_of": "2025-09-03"})
    changes.expect(None, rating_changes={"as_of": "2025-09-02"})
    assert changes.found(f"day::varchar from {dataset('changes')}") == changes.expected


def test_new_proceedings_are_graver_than_any_fall_and_a_change_without_grades_is_no_fall(changes):
    changes.expect((True, 1000), rating_changes={"status_after": "in_proceedings"})
    changes.expect((False, 8), rating_changes={"own_notches_worse": 8})
    changes.expect((False, 0), rating_changes={"status_before": "in_proceedings"})
    assert changes.found(f"has_failed, gravity from {dataset('changes')}") == changes.expected


def test_a_counterparty_without_a_grade_comes_last_and_is_wholly_at_stake_only_if_failed_or_closed(sql):
    rated = {"status": "rated", "grade": "R9", "pd_1y": 0.1, "expected_exposure_failing": 10}
    cases = Cases(sql, companies={}, portfolio={"exposure": 100})
    cases.expect((9, 10, False), portfolio=rated)
    cases.expect((1000, 100, False), portfolio={"status": "closed"})
    cases.expect((1000, 100, False), portfolio={"status": "in_proceedings"})
    cases.expect((1000, 0, True), portfolio={"status": "dormant"})
    assert cases.found(f"grade_rank, gravity, is_unrated from {dataset('portfolio')}") == cases.expected


def test_a_grade_is_shown_with_the_status_unless_that_is_rated(sql):
    cases = Cases(sql, companies={}, portfolio={"grade": "R4"})
    cases.expect("R4", portfolio={"status": "rated"})
    cases.expect("R4 stale", portfolio={"status": "stale"})
    assert cases.found(f"rating from {dataset('portfolio')}") == cases.expected


def test_a_counterparty_with_no_krs_number_is_shown_as_outside_the_register(sql):
    cases = Cases(sql, companies={}, portfolio={})
    cases.expect("outside the register", companies={"is_outside_register": True})
    cases.expect("register not checked", companies={"is_outside_register": False})
    assert cases.found(f"register from {dataset('portfolio')}") == cases.expected


def test_the_watchlist_shows_the_latest_event_first_and_the_main_reason_if_it_raises_the_risk(postgres):
    with psycopg.connect(postgres.create_database()) as connection:
        connection.execute("""
            create view ratings as
                select *, null as grade, null as status, 0 as pd_1y, null::date as standing_known_on
                from (values ('a', null), ('b', date '2025-01-01'), ('c', date '2025-01-02'))
                    as rated (company_id, last_event_date);
            create view companies as
                select company_id, null as name, null as sector, null as voivodeship, null as size_class,
                    false as is_outside_register
                from ratings;
            create view watchlist_causes as
                select company_id, 1 as place, 'going_concern' as cause, null as event from ratings;
            create view rating_reasons as
                select *, 'quick_ratio' as variable, 0.5::float8 as value,
                    null as category, null as zero_divisor
                from (values ('a', 1, 'raises'), ('b', 1, 'lowers'), ('b', 2, 'raises'))
                    as reasons (company_id, place, direction);
        """)
        listed = f"({Queries('public').sql('watchlist')}) as listed order by gravity desc"
        rows = connection.execute(f"select company_id, reason from {listed}").fetchall()
    assert rows == [("c", None), ("b", None), ("a", "Quick ratio: 0.50")]


def test_a_name_that_looks_like_a_tag_is_kept_whole_by_an_invisible_joiner(sql):
    sql.given("portfolio", {"name": "<b>"}).given("companies")
    assert sql.value(f"name from {dataset('portfolio')}") == "<\N{WORD JOINER}b>"
