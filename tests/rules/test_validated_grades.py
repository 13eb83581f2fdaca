from pipeline.resources import read_sql
from tests.rules.cases import of_companies, pick


def migrations(sql, *statements):
    """A statement is a company, the day it became known, and a probability. Each company is a sector."""
    keys = [{"company_id": company, "period_end": day} for company, day, _ in statements]
    names = set(pick(keys, "company_id"))
    sql.given("statements", *(key | {"known_on": key["period_end"]} for key in keys))
    sql.given("probabilities", *(key | {"pd_1y": pd} for key, (*_, pd) in zip(keys, statements, strict=True)))
    sql.given("companies", *({"company_id": name, "sector": name} for name in names))
    sql.given(
        "ratings",
        *({"company_id": name, "status": "dormant" if name == "idle" else "rated"} for name in names),
    )
    return sorted(pick(sql.rows("validation/grades_by_year"), "sector", "rank_before", "rank_after"))


def test_years_of_statements_are_counted_back_from_the_last_that_became_known(sql):
    days = {"a": "2025-07-15", "b": "2024-07-16", "c": "2024-07-15", "d": "2023-07-16", "e": "2023-07-15"}
    found = migrations(sql, *((company, day, 0.003) for company, day in days.items()))
    assert found == [("a", None, 4), ("b", None, 4), ("c", 4, None), ("d", 4, None)]


def test_a_years_last_statement_is_graded_with_upper_edges_and_idle_or_financial_companies_are_not(sql):
    day = "2025-07-15"
    edges = [("a", day, 0), ("b", day, 0.004), ("c", day, 0.0040001), ("c", "2025-01-01", 0.5)]
    found = migrations(sql, *edges, ("b", "2024-07-15", 0.002), ("idle", day, 0.1), ("finance", day, 0.1))
    assert found == [("a", None, 1), ("b", 3, 4), ("c", None, 5)]


def test_todays_grades_are_compared_with_the_grade_of_the_models_own_probability(sql):
    ruled = {"status": "rated", "grade_rank": 7, "grade_basis": "rule"}
    ratings = of_companies(
        a=ruled | {"model_pd_1y": 0, "grade_reason": "enforcement"},
        b=ruled | {"model_pd_1y": 0.004, "grade_reason": "over_indebted"},
        c=ruled | {"model_pd_1y": 0.0040001, "grade_basis": "override", "grade_reason": "Sued"},
        d=ruled | {"status": "stale"},
    )
    sql.given("ratings", *ratings).given("companies", *of_companies(a={}, b={}, c={}, d={}))
    found = sorted(pick(sql.rows("validation/grades_today"), "set_by", "notches_worse", "companies"))
    assert found == [("enforcement", 6, 1), ("over_indebted", 3, 1), ("override", 2, 1)]


def test_published_grades_are_tested_on_the_latest_cohort_of_one_year_from_the_safest_grade(sql):
    outcomes = """
        select *, 1 as companies, 0 as realised_failures, 0 as failure_rate
        from (values (2023, 1, 'R1', 0.1), (2024, 1, 'R3', 0.3), (2024, 1, 'R2', 0.2), (2024, 3, 'R4', 0.4))
            as cohorts (rated_on, horizon_years, grade, mean_pd)
    """
    rows = sql.rows(f"with outcomes as ({outcomes}) from ({read_sql('validation/latest_cohort')})")
    assert pick(rows, "grade") == ["R2", "R3"]


def test_a_probability_on_an_edge_has_the_safer_grade_in_whatever_order_the_scale_is_stored(sql):
    sql.given("master_scale", *sql.rows("from master_scale order by grade_rank desc"))
    assert migrations(sql, ("a", "2025-07-15", 0.004)) == [("a", None, 4)]
