"""The macros about probabilities and grades."""

import pytest


@pytest.mark.parametrize(("modelled", "risk"), [(0.0099, 0.01), (0.0101, 0.0101), (None, 0.02)])
def test_a_years_risk_is_at_least_half_of_the_year_befores(sql, modelled, risk):
    assert sql.call("next_years_risk", modelled, 0.02) == risk


@pytest.mark.parametrize(
    ("pd", "risk", "later_pd"), [(0.02, 0.03, 0.0494), (0.5, 1.5, 1), (None, 0.03, None)]
)
def test_yearly_risks_are_compounded_up_to_certainty(sql, pd, risk, later_pd):
    assert sql.call("a_year_more", pd, risk) == pytest.approx(later_pd)


@pytest.mark.parametrize(
    ("earlier", "later", "risk"), [(0.02, 0.0494, 0.03), (0.9999, 1.0, 1), (1.0, 1.0, 0)]
)
def test_a_years_risk_is_that_of_the_companies_that_are_left(sql, earlier, later, risk):
    assert sql.call("risk_between", earlier, later) == pytest.approx(risk)


@pytest.mark.parametrize(
    ("pd", "rank", "is_in"),
    [(0.01, 2, False), (0.010001, 2, True), (0.02, 2, True), (0.020001, 2, False), (0.01, 1, True)],
)
def test_a_grade_has_its_upper_edge_and_only_the_first_has_its_lower(sql, pd, rank, is_in):
    assert sql.call("is_in_grade", pd, 0.01, 0.02, rank) is is_in


@pytest.mark.parametrize(
    ("pds", "are_possible"),
    [
        ((0, 0, 0), True),
        ((1, 1, 1), True),
        ((-1e-9, 0, 0), False),
        ((1e-9, 0, 1), False),
        ((0, 1e-9, 0), False),
        ((1, 1, 1 + 1e-9), False),
    ],
)
def test_probabilities_lie_from_0_to_1_and_never_fall_with_the_horizon(sql, pds, are_possible):
    assert sql.call("are_possible", *pds) is are_possible


@pytest.mark.parametrize(
    ("status", "needs_grade"),
    [
        *((status, True) for status in ("rated", "stale", "financial_sector")),
        *((status, False) for status in ("closed", "in_proceedings", "dormant", "too_little_data")),
    ],
)
def test_only_rated_stale_and_financial_companies_have_a_grade(sql, status, needs_grade):
    assert sql.call("has_grade_against_status", status, 0.01, "R6") is not needs_grade
    assert sql.call("has_grade_against_status", status, None, None) is needs_grade
