"""One event and one population, and the validator's report."""

import random
from datetime import date

import duckdb
import numpy as np
import pandas as pd
import pytest

from pipeline.api import Curves, FitOptions, fit_model, sample_from_frame, sample_from_home
from pipeline.catalogue.model_files import ModelFileError, parse_model
from pipeline.modelling.champion.recalibration import recalibrate
from pipeline.modelling.measures.metrics import jeffreys_p
from pipeline.modelling.measures.scoring import score_sample
from pipeline.modelling.samples.splits import split_by_time
from tests.support import HEALTHY, Registry, krscore


@pytest.fixture(scope="module")
def registry(tmp_path_factory):
    """600 companies trade, and the 30 weakest are restructured. 600 shells stand idle."""
    registry, chance, rows = Registry(tmp_path_factory.mktemp("validated")), random.Random(1), []
    for n in range(600):
        for year in (2021, 2022):
            equity = 1400 * n + chance.randrange(50_000)
            lines = {
                "total_assets": 1e6,
                "equity": equity,
                "total_liabilities": 1e6 - equity,
                "sales": 2e6,
                "net_profit": 5e4,
            }
            rows.append(
                {
                    "company_id": f"c{n}",
                    "year": year,
                    "known_on": f"{year + 1}-07-15",
                    "pkd": "46.19" if n % 2 else "41.20",
                    **lines,
                }
            )
        idle = {"total_assets": 5000, "equity": 5000, "total_liabilities": 0, "sales": 0, "net_profit": 0}
        rows.append({"company_id": f"shell{n}", "year": 2022, **idle})
    registry.table("s.csv", *rows)
    events = [
        {"company_id": f"c{n}", "event": "restructuring", "event_date": "2024-01-15"} for n in range(30)
    ]
    registry.table(
        "e.csv", *events, {"company_id": "late", "event": "bankruptcy", "event_date": "2024-12-01"}
    )
    registry.table("o.csv", {"company_id": "c500", "grade": "R9", "reason": "PERSON-MARKER"})
    registry.run("2024-12-20")
    return registry


def test_the_setting_says_what_fails_and_idle_shells_are_not_counted(registry):
    sample = sample_from_home(registry.home)
    assert (len(sample), sample.failures, sample.left_out["dormant"]) == (1200, 30, 600)
    assert sample_from_home(registry.home, failure="bankruptcy").failures == 0


def test_bankruptcy_alone_has_a_lower_base_rate(tmp_path):
    registry = Registry(tmp_path)
    registry.configure("rating.failure = 'bankruptcy'")
    assert registry.home.settings().rating.base_rate == 0.0006


def test_validate_writes_a_report_and_its_tables(registry, tmp_path):
    result = krscore("validate", "--home", registry.home.root, "--out", tmp_path / "v.html")
    assert result.returncode == 0, result.stderr

    with duckdb.connect(str(tmp_path / "v.duckdb"), read_only=True) as tables:

        def rows(select):
            return tables.sql(select).fetchall()

        assert rows(
            "select statements, failures, jeffreys_p < 0.001 from calibration where segment = 'all'"
        ) == [(1200, 30, True)]
        assert rows("select segment, failures, auc > 0.9 from ranking where segment_by = 'sector'") == [
            ("construction", 15, True),
            ("trade", 15, True),
        ]
        assert rows("select sum(failures) from grades where segment_by = 'size'") == [(30,)]
        assert rows(
            "select companies, made_worse from overrides where segment = 'all' and set_by = 'override'"
        ) == [(1, 1)]
        assert rows("select companies, psi < 0.1 from stability where segment = 'all'") == [(600, True)]
        assert rows("select companies, unchanged_share > 0.8 from migrations where segment = 'all'") == [
            (600, True)
        ]
        assert rows("select companies from concentration where segment = 'all'") == [(570,)]
    page = (tmp_path / "v.html").read_text()
    assert all(words in page for words in ("Jeffreys", "Model card: pd_1y_micro", "chosen once", "✗"))
    assert "PERSON-MARKER" not in page


@pytest.mark.slow
def test_a_home_without_outcomes_is_still_described(tmp_path):
    registry = Registry(tmp_path)
    registry.table("a.csv", HEALTHY)
    registry.run()
    result = krscore("validate", "--home", registry.home.root, "--show", "concentration")
    assert (result.returncode, "could not be tested" in result.stderr, "herfindahl" in result.stdout) == (
        0,
        True,
        True,
    )


def test_later_years_follow_the_first_when_only_that_can_be_measured(registry):
    try:
        results = {result.model_id: result for result in recalibrate(registry.home, date(2024, 12, 20))}
    finally:
        registry.home.calibration_file.unlink()
    assert (results["pd_1y_micro"].failure_rate, results["pd_3y_micro"].measured) == (
        0.025,
        "as the first year",
    )


def test_jeffreys_test_matches_the_closed_form():
    # With no failure among none, the posterior is the arcsine distribution.
    assert jeffreys_p(0, 0, 0.25) == pytest.approx(1 / 3)
    assert jeffreys_p(9, 1000, 0.003) < 0.01 < 0.9 < jeffreys_p(0, 1000, 0.003)


def test_a_late_filers_failure_is_on_only_one_side_of_a_split_by_time(scenario):
    def filed(company, year, known_on):
        return HEALTHY | {"company_id": company, "period_end": f"{year}-12-31", "known_on": known_on}

    rows = [filed(name, year, f"{year + 1}-07-01") for name in ("a", "b", "early") for year in (2021, 2022)]
    scenario.table("s.csv", *rows, filed("late", 2021, "2023-05-01"), filed("late", 2022, "2023-07-01"))
    days = {"late": "2023-10-01", "early": "2023-07-05", "other": "2025-01-01"}
    scenario.table(
        "e.csv",
        *({"company_id": name, "event": "bankruptcy", "event_date": day} for name, day in days.items()),
    )

    split = split_by_time(sample_from_home(scenario.ingest().home), 2022)

    assert (sorted(split.fitting.rows["company_id"]), split.fitting.failures) == (["a", "b", "early"], 0)
    assert (sorted(split.testing.rows["company_id"]), split.testing.failures) == (["a", "b", "late"], 1)


def test_curves_recover_a_known_shape_and_score_in_sql_as_they_were_fitted():
    chance = np.random.default_rng(0)
    frame = pd.DataFrame(
        {name: chance.normal(size=20_000) for name in ("equity_to_assets", "cash_to_assets")}
    )
    frame["failed"] = chance.random(len(frame)) < 1 / (
        1 + np.exp(3 + 1.5 * frame["equity_to_assets"].clip(upper=0))
    )
    frame.loc[::10, "equity_to_assets"] = np.nan
    sample = sample_from_frame(frame, "failed")

    fit = fit_model(sample, Curves(max_terms=1, ridge=1), FitOptions(folds=0))

    curve = fit.model.terms["equity_to_assets"].curve
    assert np.interp([-2, -1, 1], list(curve), list(curve.values())) == pytest.approx([3, 1.5, 0], abs=0.3)
    assert score_sample(fit.model, sample)["pd"].to_numpy() == pytest.approx(
        fit.predict(sample.rows), abs=1e-9
    )


@pytest.mark.parametrize(
    ("curve", "fault"),
    [("{0: 1, 1: 0, 2: 1}", "only rise"), ("{1: 0, 0: 1}", "must rise"), ("{0: 1}", "at least 2")],
)
def test_a_curve_that_turns_back_is_refused(curve, fault):
    with pytest.raises(ModelFileError, match=fault):
        parse_model(f"id: own\nterms:\n  current_ratio: {{curve: {curve}}}", "own.yaml")
