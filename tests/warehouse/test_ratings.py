import math
import re
from datetime import date

import pytest

from tests.support import FAILING, HEALTHY, Registry

AMOUNTS = [name for name, value in HEALTHY.items() if isinstance(value, int)]
NOT_ON_MICRO = dict.fromkeys(["cash", "short_term_liabilities", "long_term_liabilities", "operating_profit"])


@pytest.fixture(scope="module")
def rated(tmp_path_factory):
    registry = Registry(tmp_path_factory.mktemp("rated"))
    trader = {"pkd": "4690Z", "voivodeship": "opolskie"}
    registry.table(
        "statements.csv",
        HEALTHY | trader | {"company_id": "safe"},
        FAILING | trader | {"company_id": "risky"},
        HEALTHY | trader | {"company_id": "merged"},
        HEALTHY | NOT_ON_MICRO | {"company_id": "micro"},
        HEALTHY | {name: HEALTHY[name] / 100 for name in AMOUNTS} | {"company_id": "tiny"},
        FAILING | {"company_id": "bankrupt"},
        HEALTHY | {"company_id": "recovered"},
        HEALTHY | {"company_id": "old", "period_end": "2023-11-30"},
        HEALTHY | {"company_id": "lender", "pkd": "6492Z"},
        HEALTHY | dict.fromkeys(AMOUNTS, 0) | {"company_id": "asleep"},
        {"company_id": "sketchy", "period_end": "2024-12-31", "total_assets": 5},
    )
    registry.table("companies.csv", {"company_id": "silent", "pkd": "4120Z"})
    registry.table(
        "events.csv",
        {
            "company_id": "bankrupt",
            "event_date": "2025-10-01",
            "event": "bankruptcy",
            "ended_on": "2025-11-01",
        },
        {"company_id": "merged", "event_date": "2025-10-01", "event": "merger"},
        {
            "company_id": "recovered",
            "event_date": "2021-01-05",
            "event": "restructuring",
            "ended_on": "2022-01-05",
        },
        {"company_id": "safe", "event_date": "2026-01-01", "event": "bankruptcy"},
    )
    exposures = {"safe": 300, "risky": 100, "bankrupt": 50, "stranger": 7}
    registry.table("loans.csv", *({"company_id": key, "exposure": value} for key, value in exposures.items()))
    registry.run("2025-12-01")
    registry.ratings = {row["company_id"]: row for row in registry.rows("from ratings")}
    return registry


def test_every_known_company_has_a_status_and_only_some_a_probability(rated):
    assert {key: (row["status"], row["pd_1y"] is not None) for key, row in rated.ratings.items()} == {
        **dict.fromkeys(["safe", "risky", "merged", "micro", "tiny", "recovered"], ("rated", True)),
        "old": ("stale", True),
        "lender": ("financial_sector", True),
        "bankrupt": ("in_proceedings", False),
        "asleep": ("dormant", False),
        "sketchy": ("too_little_data", False),
        "silent": ("too_little_data", False),
    }
    assert (rated.ratings["old"]["statement_age_months"], rated.ratings["merged"]["last_event"]) == (
        24,
        "merger",
    )


def test_the_variant_follows_the_lines_and_size_alone_changes_little(rated):
    safe, micro, tiny = (rated.ratings[key] for key in ("safe", "micro", "tiny"))
    assert (safe["model_id"], micro["model_id"], safe["pd_level"]) == ("pd_1y", "pd_1y_micro", "indicative")
    assert 1 / 3 < tiny["pd_1y"] / safe["pd_1y"] < 3


def test_a_grade_is_the_master_scales_and_pd_3y_is_never_below_pd_1y(rated):
    rows = rated.rows("from ratings join master_scale using (grade)")
    assert len(rows) == 8
    assert all(row["pd_from"] < row["pd_1y"] <= min(row["pd_to"], row["pd_3y"]) for row in rows)


def test_reasons_give_a_risky_companys_weaknesses_and_a_safe_ones_strengths(rated):
    for key, verb in (("risky", "raises"), ("safe", "lowers")):
        reasons = [rated.ratings[key][f"reason_{place}"] for place in (1, 2, 3)]
        assert len(set(reasons)) == 3
        assert all(re.fullmatch(rf".+ is -?\d.*, which {verb} the risk", reason) for reason in reasons), (
            reasons
        )
    assert rated.ratings["bankrupt"]["reason_1"] is None


def test_peers_are_the_other_rated_companies_of_a_sector_and_size(rated):
    found = [
        (rated.ratings[key]["peers"], rated.ratings[key]["peer_percentile"])
        for key in ("safe", "risky", "lender")
    ]
    assert found == [(2, 0), (2, 100), (None, None)]


def test_the_marts_add_up_to_the_ratings(rated):
    for mart in ("risk_by_sector", "risk_by_region", "risk_by_size", "grade_migration"):
        assert rated.column(f"select sum(companies) from {mart}") == [12]
    for mart in ("risk_by_year", "data_coverage"):
        assert rated.column(f"select sum(statements) from {mart}") == [11]
    trade = rated.one("from risk_by_sector where sector = 'trade'")
    assert trade["mean_pd_1y"] == pytest.approx(
        (2 * rated.ratings["safe"]["pd_1y"] + rated.ratings["risky"]["pd_1y"]) / 3
    )
    assert trade["distressed_share"] == pytest.approx(1 / 3)
    assert rated.column("select company_id from watchlist order by 1") == ["bankrupt", "merged", "risky"]


def test_a_portfolios_risk_is_weighted_by_exposure_and_hides_nothing(rated):
    risk = rated.one("from portfolio_risk")
    expected = (300 * rated.ratings["safe"]["pd_1y"] + 100 * rated.ratings["risky"]["pd_1y"]) / 400
    assert risk["weighted_pd_1y"] == pytest.approx(expected)
    assert (risk["exposure"], risk["exposure_in_proceedings"], risk["exposure_unrated"]) == (457, 50, 7)


@pytest.mark.slow
def test_every_change_has_its_cause_and_a_rerun_adds_nothing(registry):
    def changes(as_of):
        run_id = registry.run(as_of).outcome.counts["run_id"]
        return {
            row["company_id"]: row["cause"]
            for row in registry.rows(f"from rating_changes where run_id = '{run_id}'")
        }

    names = ("files", "corrects", "fails", "moves", "steady")
    registry.table(
        "a.csv",
        *(HEALTHY | {"company_id": name} for name in names),
        HEALTHY | {"company_id": "ages", "period_end": "2024-01-31"},
        HEALTHY | {"company_id": "overdue", "period_end": "2023-12-31"},
    )
    assert changes("2025-12-01") == {}
    history = registry.rows("from rating_history")
    assert changes("2025-12-01") == {}
    assert registry.rows("from rating_history") == history

    registry.table(
        "b.csv",
        FAILING | {"company_id": "files", "period_end": "2025-12-31"},
        FAILING | {"company_id": "corrects", "published_on": "2026-02-01"},
    )
    registry.table(
        "events.csv", {"company_id": "fails", "event_date": "2026-03-01", "event": "restructuring"}
    )
    registry.table("companies.csv", {"company_id": "moves", "pkd": "6419Z"})
    assert changes("2026-08-01") == {
        "files": "new_filing",
        "corrects": "correction",
        "fails": "event",
        "ages": "stale",
        "overdue": "rule",
        "moves": "company_data",
    }

    registry.configure("[rating]\nbase_rate = 0.03")
    registry.home.database.unlink()  # history outlives the database
    assert changes("2026-08-02")["steady"] == "model_or_settings"
    change = registry.rows("from rating_changes where company_id = 'files'")[0]
    assert change["as_of"] == date(2026, 8, 1)
    assert change["notches_worse"] == int(change["grade_after"][1]) - int(change["grade_before"][1]) > 0


@pytest.mark.slow
def test_a_fall_of_three_grades_within_a_year_is_watched_and_one_of_two_is_not(registry):
    """With this model and scale, each 100,000 of cash that goes costs one grade."""
    (registry.home.models / "own.yaml").write_text(
        "id: own\nterms: {cash_to_assets: 10}\nprobability: {slope: -1}"
    )
    edges = "\n".join(f"G{n} = {1 / (1 + math.exp(5.5 - n))}" for n in range(1, 6))
    registry.configure(f"[rating]\nchampion = 'own'\nwatch_pd = 0.99\n[rating.grades]\n{edges}\nG6 = 1")
    registry.table(
        "2024.csv", *(HEALTHY | {"company_id": name, "cash": 500_000} for name in ("two", "three"))
    )
    registry.run("2025-12-01")
    later = HEALTHY | {"period_end": "2025-12-31"}
    registry.table(
        "2025.csv", later | {"company_id": "two", "cash": 300_000}, later | {"company_id": "three"}
    )

    registry.run("2026-08-01")
    assert registry.column("select notches_worse from rating_changes order by 1") == [2, 3]
    assert registry.rows("select company_id, why_listed from watchlist") == [
        {"company_id": "three", "why_listed": "down three grades or more within a year"}
    ]
    assert registry.rows("select cause, event, value from watchlist_causes") == [
        {"cause": "sharp_fall", "event": None, "value": 3}
    ]

    registry.run("2027-08-01")
    assert registry.rows("from watchlist") == []


def test_one_setting_makes_an_own_model_the_champion(scenario):
    (scenario.home.models / "own.yaml").write_text(
        "id: own\nterms: {cash_to_assets: 5}\nprobability: {slope: -1}"
    )
    scenario.configure("[rating]\nchampion = 'own'")
    scenario.table("t.csv", HEALTHY, HEALTHY | NOT_ON_MICRO | {"company_id": 2})
    own, fallen_back = scenario.rows("from ratings")
    assert (own["model_id"], own["pd_level"], fallen_back["model_id"]) == ("own", "as_fitted", "pd_1y_micro")
    assert own["pd_3y"] > own["pd_2y"] > own["pd_1y"] == pytest.approx(0.268941421)


@pytest.mark.slow
def test_the_weak_real_companies_rate_clearly_worse_than_the_sound(shared, scenario):
    def ratings(as_of, *names):
        scenario.ingest(*(path for name in names for path in shared.glob(f"filings/real/{name}*")))
        return [
            scenario.one(f"from ratings where company_id = '00090000{name[:2]}'", as_of=as_of)
            for name in names
        ]

    *sound, first_weak = ratings("2022-12-31", "01_2021", "07_2021", "06_2021")
    weak = [first_weak, *ratings("2023-07-15", "11_2022")]
    assert {row["status"] for row in sound + weak} == {"rated"}
    assert min(row["pd_1y"] for row in weak) > 5 * max(row["pd_1y"] for row in sound)
    assert all(row[f"reason_{place}"].endswith("raises the risk") for row in weak for place in (1, 2))


@pytest.mark.slow
def test_saving_a_table_again_or_linking_two_numbers_changes_no_rating(registry):
    # Its sales are too small for the next year's growth to count.
    by_nip = FAILING | {"company_id": "9900100003", "period_end": "2023-12-31", "sales": 90_000}
    registry.table("t.csv", HEALTHY, by_nip)
    registry.run("2025-12-01")
    registry.table("t.csv", by_nip, HEALTHY)
    registry.run("2026-01-01")
    assert registry.column("select cause from rating_changes") == ["stale"]
    registry.table("link.csv", {"krs": 1, "nip": "9900100003", "name": "Jedna"})
    registry.run("2026-01-02")
    assert registry.rows("from rating_changes") == []
    assert registry.column("select company_id from rating_history") == ["0000000001"]
