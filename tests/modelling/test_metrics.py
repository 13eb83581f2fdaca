import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn import metrics as reference

from pipeline.modelling.measures.metrics import (
    Classification,
    auc,
    auc_interval,
    calibration,
    measure,
    ranking,
)


@pytest.fixture
def scored():
    dice = np.random.default_rng(0)
    failed = dice.random(600) < 0.15
    return failed, (dice.normal(size=600) + failed).round(1)  # with ties


def test_kisielinska_and_waszkowskis_table_5():
    verdicts = pd.Series(np.repeat(["distressed", "ambiguous", "healthy"] * 2, [44, 4, 5, 4, 1, 48]))
    rates = Classification.of(np.arange(106) < 53, verdicts).rates()
    assert {name: round(100 * rate, 2) for name, rate in rates.items()} == {
        "accuracy": 86.79,
        "failed_accuracy": 83.02,
        "healthy_accuracy": 90.57,
        "mean_accuracy": 86.79,
        "asymmetry": 7.55,
        "ambiguous_share": 4.72,
        "error_rate": 8.49,
        "missed_failure_rate": 9.43,
        "false_alarm_rate": 7.55,
    }


def test_ranking_agrees_with_scikit_learn_and_scipy(scored):
    failed, risk = scored
    figures = ranking(failed, risk)
    assert figures["auc"] == pytest.approx(reference.roc_auc_score(failed, risk))
    assert figures["average_precision"] == pytest.approx(reference.average_precision_score(failed, risk))
    assert figures["ks"] == pytest.approx(stats.ks_2samp(risk[failed], risk[~failed]).statistic)


def test_the_interval_is_as_wide_as_a_bootstraps(scored):
    failed, risk = scored
    draws = np.random.default_rng(1).integers(0, 600, (500, 600))
    spread = np.std([auc(failed[draw], risk[draw]) for draw in draws])
    low, high = auc_interval(failed, risk)
    assert high - low == pytest.approx(2 * 1.96 * spread, rel=0.1)


def test_unscored_rows_lower_the_coverage_and_nothing_else():
    scores = pd.DataFrame(
        {"risk": [2, None], "pd": [0.5, None], "verdict": ["distressed", None], "is_exact": True}
    )
    figures = measure(np.array([True, False]), scores)
    assert (figures["coverage"], figures["failed_accuracy"], figures["brier"]) == (0.5, 1, 0.25)
    assert figures["auc"] is figures["healthy_accuracy"] is figures["mean_accuracy"] is None


def test_a_grade_includes_its_upper_edge_and_may_be_empty_or_all_failed():
    pds = pd.Series([0.01, 0.01, 0.9, None])
    table = calibration(np.array([False, False, True, True]), pds, {"A": 0.01, "B": 0.1, "C": 1})
    assert table[["grade", "statements", "failure_rate"]].to_numpy().tolist() == [["A", 2, 0], ["C", 1, 1]]
    assert (table["failure_rate_low"] < table["failure_rate_high"]).all()
