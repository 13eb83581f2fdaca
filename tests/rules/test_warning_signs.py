import pytest


@pytest.mark.parametrize(
    ("legal_form", "loss", "must_vote"),
    [("sp. z o.o.", 150, False), ("sp. z o.o.", 150.01, True), ("S.A.", 100, False), ("S.A.", 100.01, True)],
)
def test_owners_must_vote_once_losses_pass_a_half_or_a_third_of_capital(sql, legal_form, loss, must_vote):
    equity = {"share_capital": 300, "reserves": 0, "prior_years_result": 0, "net_profit": -loss}
    sql.given("companies", {"legal_form": legal_form})
    sql.given("statements", equity)
    assert sql.value("must_vote_on_continuing from warning_signs") is must_vote
