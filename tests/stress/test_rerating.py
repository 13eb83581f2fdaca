"""Rating the filed statements again gives what the night published, whatever has happened since."""

import shutil
from dataclasses import replace
from datetime import date
from random import Random

import pytest

from pipeline.home import Home
from pipeline.warehouse import rerating
from pipeline.warehouse.rerating import ChangedMethodError, published_build, rate_statements
from tests.prepared import prepared
from tests.report import homes
from tests.support import FAILING, HEALTHY
from tests.warehouse.test_no_grade_improves import Company, Span, load, random_company

EVERYONE = "select company_id from published.companies"
RATING = """
    company_id, status, period_end, model_id, model_pd_1y, pd_1y, pd_2y, pd_3y, grade,
    grade_basis, grade_reason, override_suspended_by
"""

# It reads six years of history, the sector's median, and an age that a successor inherits.
OWN_CHAMPION = """
id: own
intercept: -5
terms:
  net_margin_mean_6y: {weight: -3}
  current_ratio_to_sector: {weight: -0.5}
  company_age: {weight: -0.01, stand_in: 0}
probability: {}
"""


def rated_again(home, companies=EVERYONE):
    """The ratings of the chosen companies, after a check that they are the published ones to the last bit."""
    with published_build(home, companies) as build:
        session = rate_statements(build, "from known_histories where not is_inherited")
        again, published = (
            session.arrow(
                f"select {RATING} from {table} semi join chosen_companies using (company_id) order by all"
            ).to_pylist()
            for table in ("rating_states", "published.ratings")
        )
    assert again == published
    return again


@pytest.fixture
def moved_on(tmp_path_factory, tmp_path):
    """The first of three nights is published, over the lake and the history of them all."""
    nights = prepared(tmp_path_factory, homes.typed_nights)
    return homes.publish(nights.first, Home(shutil.copytree(nights.home.root, tmp_path / "home")))


def test_later_filings_and_a_later_day_change_nothing(moved_on):
    (fallen,) = (row for row in rated_again(moved_on) if row["company_id"] == homes.FALLEN)
    assert (fallen["period_end"].year, fallen["status"]) == (2023, "rated")  # stale a month later


def test_ratings_of_another_method_are_not_compared(moved_on):
    moved_on.settings_file.write_text("rating.base_rate = 0.01")
    with pytest.raises(ChangedMethodError, match="`krscore run` brings its ratings up to date"):
        rated_again(moved_on)


def test_a_table_from_the_lake_without_a_stand_in_is_an_error_and_not_empty(typed, monkeypatch):
    monkeypatch.setattr(rerating, "_STAND_INS", [n for n in rerating._STAND_INS if n != "known_overrides"])
    with pytest.raises(ValueError, match="nothing in sql/rerating stands in for it"):
        rated_again(typed)


def load_odd_statements(registry, luck):
    def row(number, year, lines):
        return {**lines, "company_id": f"{number:010}", "period_end": f"{year}-12-31", "pkd": "4120Z"}

    def drifted():
        profit, current = luck.randint(-200_000, 200_000), luck.randint(600_000, 900_000)
        assets = {"current_assets": current, "fixed_assets": 1_000_000 - current}
        return HEALTHY | assets | {"net_profit": profit, "pretax_profit": profit}

    peers = [row(number, year, drifted()) for number in range(5000, 5012) for year in range(2016, 2025)]
    registry.table("peers.csv", *peers, row(6000, 2023, FAILING))
    registry.table("stray.csv", row(6000, 2024, {"sales": 1000}))


@pytest.mark.slow
def test_random_companies_keep_their_rules_overrides_and_predecessors(registry):
    luck = Random(2026)
    companies = {
        number: replace(random_company(luck), is_doubted=number % 3 == 0, is_transformed=number % 4 == 0)
        for number in range(1, 400)
    }
    warned, overridden = Span("petition", date(2026, 1, 5), None), Span(3, date(2025, 6, 1), None)
    companies[400] = Company("dormant", 2024, (warned,), overridden, is_named_in_liquidation=False)
    load(registry, companies)
    load_odd_statements(registry, luck)
    (registry.home.models / "own.yaml").write_text(OWN_CHAMPION)
    registry.configure("gate.unbalanced_share = 1\nrating.champion = 'own'")
    registry.run("2026-02-02")

    ratings = rated_again(registry.home)
    assert {row["model_id"] for row in ratings} == {"own", "pd_1y", "pd_1y_micro", None}
    reasons = {row["grade_reason"] for row in ratings}
    assert reasons >= {"over_indebted", "negligible_debts", "sales_collapse", "overdue", "going_concern"}
    assert reasons >= {"past_due", "default"}
    assert {row["model_id"] is None for row in ratings if row["override_suspended_by"]} == {True, False}
    # Without their predecessors and most of their peers.
    assert (
        len(rated_again(registry.home, f"{EVERYONE} where predecessor_id is not null or krs = '0000005000'"))
        > 50
    )
