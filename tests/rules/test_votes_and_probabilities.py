import pytest

from tests.rules.cases import Cases


def tally(distressed, healthy):
    return {"models_distressed": distressed, "models_healthy": healthy}


def test_five_verdicts_make_a_vote_and_one_more_on_a_side_decides_it(sql):
    cases = Cases(sql)
    cases.expect((4, None, None), tallies=tally(4, 0))
    cases.expect((5, "distressed", 0.6), tallies=tally(3, 2))
    cases.expect((5, "healthy", 0.6), tallies=tally(2, 3))
    cases.expect((6, "ambiguous", 0.5), tallies=tally(3, 3))
    assert cases.found("models_voting, verdict, agreement from votes") == cases.expected


def test_yearly_risks_are_compounded_and_each_is_at_least_half_of_the_one_before(sql):
    cases = Cases(sql, champion_probabilities={"pd_1y": 0.02})
    for modelled, (second, third) in [
        ((0.03, 0.04), (0.03, 0.04)),
        ((0.01, 0.005), (0.01, 0.005)),
        ((0.009, 0.004), (0.01, 0.005)),
        ((None, None), (0.02, 0.02)),
    ]:
        survives = 0.98 * (1 - second)
        risks = {"risk_in_year_2": modelled[0], "risk_in_year_3": modelled[1]}
        cases.expect(pytest.approx((1 - survives, 1 - survives * (1 - third))), champion_probabilities=risks)
    assert cases.found("pd_2y, pd_3y from probabilities") == cases.expected


def test_the_later_two_years_share_what_an_own_three_year_champion_adds(sql):
    cases = Cases(sql, champion_probabilities={"pd_1y": 0.1, "risk_in_year_2": 0.5, "risk_in_year_3": 0.5})
    least = pytest.approx((1 - 0.9 * 0.95, 1 - 0.9 * 0.95 * 0.975))
    cases.expect(pytest.approx((0.28, 0.424)), champion_probabilities={"own_pd_3y": 1 - 0.9 * 0.8 * 0.8})
    cases.expect(least, champion_probabilities={"own_pd_3y": 0.1})
    cases.expect(least, champion_probabilities={"own_pd_3y": 0.09})
    assert cases.found("pd_2y, pd_3y from probabilities") == cases.expected
