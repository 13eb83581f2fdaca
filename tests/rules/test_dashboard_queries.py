import re

import pytest

from pipeline.dashboard.datasets import Queries
from tests.rules.cases import Cases


def dataset(name):
    """Its query, on the given tables. Of what only PostgreSQL has, it may use `to_char` and `jsonb`."""
    query = f"({Queries('given').sql(name)})".replace('"given".', "").replace(" as jsonb)", " as json)")
    return re.sub(r"to_char\(([\w.]+), '[^']*'\)", r"\1::text", query)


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
    changes.expect(1000, rating_changes={"status_after": "in_proceedings"})
    changes.expect(8, rating_changes={"own_notches_worse": 8})
    changes.expect(0, rating_changes={"status_before": "in_proceedings"})
    assert changes.found(f"gravity from {dataset('changes')}") == changes.expected


def test_a_counterparty_without_a_grade_comes_last_and_is_wholly_at_stake_only_if_failed_or_closed(sql):
    rated = {"status": "rated", "grade": "R9", "pd_1y": 0.1, "expected_exposure_failing": 10}
    cases = Cases(sql, companies={}, portfolio={"exposure": 100})
    cases.expect((9, 10, False), portfolio=rated)
    cases.expect((1000, 100, False), portfolio={"status": "closed"})
    cases.expect((1000, 100, False), portfolio={"status": "in_proceedings"})
    cases.expect((1000, 0, True), portfolio={"status": "dormant"})
    both = f"{dataset('portfolio')} join {dataset('counterparties')} using (company_id)"
    assert cases.found(f"grade_rank, gravity, is_unrated from {both}") == cases.expected


def test_the_worst_are_those_in_proceedings_or_in_the_two_last_grades_of_the_homes_own_scale(sql):
    cases = Cases(
        sql.configure("[rating.grades]\nA = 0.01\nB = 0.1\nC = 1"),
        companies={},
        portfolio={"status": "rated"},
    )
    cases.expect(False, portfolio={"grade": "A"})
    cases.expect(True, portfolio={"grade": "B"})
    cases.expect(True, portfolio={"status": "in_proceedings"})
    cases.expect(False, portfolio={"status": "closed"})
    assert cases.found(f"is_worst is true from {dataset('portfolio')}") == cases.expected


def test_new_proceedings_are_those_that_became_known_in_the_last_90_days(sql):
    sql.given("runs", {"as_of": "2025-12-01", "is_current": True})
    cases = Cases(sql, companies={}, proceedings={"event_date": "2020-01-01"})
    cases.expect("2020-01-01", proceedings={"learnt_on": "2025-09-03"})
    cases.expect(None, proceedings={"learnt_on": "2025-09-02"})
    assert cases.found(f"began from {dataset('proceedings')}") == cases.expected


def test_the_heading_of_a_real_registry_gives_only_its_day(sql):
    sql.given("runs", {"as_of": "2025-12-01", "is_current": True})
    sql.given("companies", {"krs": "0000000001", "name": "Zmyślona Budowa"})
    assert sql.value(f"heading from {dataset('publication')}") == "Ratings as of 2025-12-01."


def test_a_grade_is_shown_with_the_status_unless_that_is_rated(sql):
    cases = Cases(sql, companies={}, portfolio={"grade": "R4"})
    cases.expect("R4", portfolio={"status": "rated"})
    cases.expect("R4 stale", portfolio={"status": "stale"})
    assert cases.found(f"rating from {dataset('counterparties')}") == cases.expected


def test_a_counterparty_that_changed_its_legal_form_is_shown_with_its_successors_rating(sql):
    sql.given("companies").given("ratings", {"company_id": "heir", "status": "in_proceedings"})
    sql.given("portfolio", {"status": "closed", "successor_id": "heir"})
    assert sql.value(f"rating from {dataset('counterparties')}") == "closed; goes on as heir (in proceedings)"


def test_a_counterparty_with_no_krs_number_is_shown_as_outside_the_register(sql):
    cases = Cases(sql, companies={}, portfolio={})
    cases.expect("outside the register", portfolio={"is_outside_register": True})
    cases.expect("register not checked", portfolio={"is_outside_register": False})
    assert cases.found(f"register from {dataset('counterparties')}") == cases.expected


def test_a_name_that_looks_like_a_tag_is_kept_whole_by_an_invisible_joiner(sql):
    sql.given("portfolio", {"name": "<b>"}).given("companies")
    assert sql.value(f"name from {dataset('counterparties')}") == "<\N{WORD JOINER}b>"
