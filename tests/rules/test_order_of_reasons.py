import pytest

# The letter is the ratio's group.
RATIOS = ["a1", "a2", "b1", "b2", "c1", "d1"]


@pytest.fixture
def reasons(sql):
    def of(effects, unknown=()):
        terms = [{"term": term, "variable": name, "ratio_group": name[0]} for term, name in enumerate(RATIOS)]
        rows = [
            {"company": 1, "variable": name, "effect": effect, "value": None if name in unknown else 1}
            for name, effect in effects.items()
        ]
        sql.given("rated_terms", *terms).given("term_effects", *rows).given("rated_ratios", {"company": 1})
        return sql.value("string_agg(variable || ' ' || direction, ', ' order by place) from rating_reasons")

    return of


def test_a_risky_company_gets_its_three_greatest_weaknesses_and_a_safe_one_its_strengths(reasons):
    effects = {"a1": 0.1, "b1": 0.3, "c1": 0.2, "d1": 0.05}
    assert reasons(effects) == "b1 raises, c1 raises, a1 raises"
    assert reasons({name: -effect for name, effect in effects.items()}) == "b1 lowers, c1 lowers, a1 lowers"


def test_groups_rank_by_their_whole_effect_and_each_comes_before_any_groups_second_ratio(reasons):
    assert reasons({"a1": 0.3, "a2": 0.2, "b1": 0.4, "c1": 0.1}) == "a1 raises, b1 raises, c1 raises"
    assert reasons({"a1": -0.3, "a2": -0.2, "b1": -0.4}) == "a1 lowers, b1 lowers, a2 lowers"


def test_a_ratio_that_pushes_the_other_way_comes_after_one_whose_value_is_unknown(reasons):
    assert reasons({"a1": 0.5, "b1": 0.1, "c1": -0.3}, unknown=["a1"]) == "b1 raises, a1 raises, c1 lowers"


def test_a_ratio_without_an_effect_is_no_reason(reasons):
    assert reasons({"a1": 0.1, "b1": 0}) == "a1 raises"


@pytest.mark.parametrize(
    ("excess", "order"), [(1e-10, "b1 lowers, a1 raises"), (1e-9, "a1 raises, b1 lowers")]
)
def test_a_company_at_the_base_rate_to_nine_places_is_explained_by_its_strengths(reasons, excess, order):
    assert reasons({"a1": 0.5 + excess, "b1": -0.5}) == order


@pytest.mark.parametrize(("excess", "second"), [(1e-10, "b2 raises, a1"), (1e-9, "a1 raises, b2")])
def test_a_group_that_cancels_out_to_nine_places_is_led_by_its_strength(reasons, excess, second):
    assert reasons({"a1": 0.1 + excess, "a2": -0.1, "b1": 0.4, "b2": 0.3}) == f"b1 raises, {second} raises"
