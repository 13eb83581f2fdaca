"""What the year before does to a rating, and when it does nothing."""

import pytest

from pipeline.catalogue.reasons import sentence
from pipeline.language import speaking

# Near the base rate in every other way, so that growth stands out.
NOW = {
    "period_end": "2024-12-31",
    "total_assets": 1e6,
    "equity": 3e5,
    "total_liabilities": 7e5,
    "short_term_liabilities": 4e5,
    "current_assets": 5e5,
    "inventory": 1e5,
    "cash": 3e4,
    "sales": 2e6,
    "profit_on_sales": 0,
    "net_profit": 1000,
}
MICRO = NOW | {"cash": None}
SMALL = NOW | {"sales": 275_000}


def before(sales, end="2023-12-31", **more):
    return NOW | {"period_end": end, "sales": sales} | more


COMPANIES = {
    "alone": [NOW],
    "fell": [before(4e6), NOW],
    "level": [before(2e6), NOW],
    "grew": [before(1.25e6), NOW],
    "comparative": [NOW | {"prior_sales": 4e6}],
    "half_years": [before(1.5e6, period_start="2023-04-02"), NOW],
    "gap": [before(4e6, "2022-12-31"), NOW],
    "after_a_month": [before(4e6, period_start="2023-12-01"), NOW],
    "from_nothing": [before(0), NOW],
    "from_negative": [before(-5e6), NOW],
    "from_little": [before(1e5), NOW],
    "from_some": [before(2e5), NOW],
    "small_alone": [SMALL],
    "small_fell": [before(550_000), SMALL],
    "stopped_alone": [NOW | {"sales": 0}],
    "stopped": [before(4e6), NOW | {"sales": 0}],
    "a_month_alone": [NOW | {"period_end": "2024-01-31", "period_start": "2024-01-01", "sales": 2e5}],
    "a_month": [
        before(2.4e6),
        NOW | {"period_end": "2024-01-31", "period_start": "2024-01-01", "sales": 2e5},
    ],
    "micro_alone": [MICRO],
    "micro_fell": [before(4e6), MICRO],
    "leapt": [before(1e6), NOW | {"sales": 2e7}],
    "old_form": [before(4e6, krs="1", nip="5260250274")],
    "new_form": [NOW | {"krs": "2", "nip": "5260250274"}],
}


@pytest.fixture(scope="module")
def built(module_scenario):
    rows = (
        row if "krs" in row else row | {"company_id": name} for name in COMPANIES for row in COMPANIES[name]
    )
    module_scenario.table("a.csv", *rows)
    return module_scenario


@pytest.fixture(scope="module")
def rated(built):
    rows = built.rows("""
        select ratings.*, score, basis from ratings join scores using (company_id, period_end, model_id)
    """)
    return {row["company_id"]: row for row in rows}


def points(rated, name, alone="alone"):
    return rated[name]["score"] - rated[alone]["score"]


def test_a_fall_raises_the_risk_and_growth_lowers_it(rated):
    assert points(rated, "fell") > 0.5 > abs(points(rated, "level"))
    assert points(rated, "grew") < -0.3
    assert points(rated, "micro_fell", "micro_alone") > 0.5
    assert points(rated, "stopped", "stopped_alone") >= points(rated, "fell") - 1e-9


def test_the_year_before_may_be_a_column_a_predecessors_or_part_of_a_year(rated):
    assert points(rated, "comparative") == points(rated, "0000000002") == points(rated, "fell")
    assert points(rated, "half_years") == pytest.approx(points(rated, "level"), abs=0.01)


def test_without_a_period_to_compare_with_the_rating_is_that_of_one_year_alone(rated):
    same = ("score", "reason_1", "reason_2", "reason_3")
    for name in ("gap", "after_a_month", "from_nothing", "from_negative", "from_little", "a_month"):
        alone = rated["a_month_alone" if name == "a_month" else "alone"]
        assert [rated[name][column] for column in same] == [alone[column] for column in same], name
        assert "Growth" not in str(rated[name]), name


def test_the_growth_of_small_sales_counts_in_part(rated):
    assert points(rated, "small_fell", "small_alone") == pytest.approx(points(rated, "fell") / 2)


def test_growth_never_changes_the_model_or_its_basis_and_is_unseen_only_where_it_counts_in_full(rated):
    for name, row in rated.items():
        model_id = "pd_1y_micro" if name.startswith("micro") else "pd_1y"
        assert (row["model_id"], row["basis"]) == (model_id, "exact"), name
    unseen = {name for name, row in rated.items() if "unseen_ratios" in (row["confidence_causes"] or "")}
    assert unseen == {"leapt", "stopped", "stopped_alone"}


def test_a_reason_shows_the_real_growth(built, rated):
    assert rated["fell"]["reason_1"] == "Growth of sales is -50.0%, which raises the risk"
    reason = built.one("from rating_reasons where company_id = 'small_fell' and variable = 'sales_growth'")
    with speaking("pl"):
        assert sentence(reason).startswith("Stopa wzrostu przychodów")
        assert "50,0%" in sentence(reason)
