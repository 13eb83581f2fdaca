from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from pipeline.catalogue.model import Model
from pipeline.modelling.fitting.profile import profile_correlations, profile_paths, profile_ratios
from pipeline.modelling.measures.evaluation import evaluate
from pipeline.modelling.samples.frames import sample_from_frame
from pipeline.modelling.samples.homes import sample_from_home
from pipeline.modelling.samples.tables import sample_from_table
from tests.modelling.panels import TODAY

PROFIT = Model(id="profit", terms={"return_on_assets": 1}, distressed={"below": 0})


@pytest.mark.slow
def test_the_league_matches_an_independent_measurement(shared):
    sample = sample_from_table(shared / "labelled/poland_1y_all_lines.csv", "failed")
    league = evaluate(sample, exact_only=True).league().set_index("model_id")
    expected = {
        "inepan_g": [0.794, 0.594, 0.879],
        "poznan": [0.794, 0.588, 0.882],
        "maczynska": [0.771, 0.575, 0.868],
        "pociecha_7": [0.796, 0.581, 0.880],
    }
    measured = league.loc[list(expected), ["auc", "failed_accuracy", "healthy_accuracy"]]
    # The reference also scores the few rows with a negative divisor.
    assert measured.to_numpy() == pytest.approx(np.array(list(expected.values())), abs=4e-3)
    assert set(league.index[league["in_sample"]]) == {
        "pd_1y",
        "pd_1y_micro",
        "pd_2y",
        "pd_2y_micro",
        "pd_3y",
        "pd_3y_micro",
        "rating",
    }


@pytest.mark.slow
def test_the_vote_and_the_rating_are_in_the_league(poland):
    league = evaluate(poland).league().set_index("model_id")
    assert league.loc["vote", "auc"] > 0.75
    assert league.loc["vote", "ambiguous_share"] > 0
    assert league.loc["rating", "mean_pd"] == pytest.approx(poland.failure_rate, abs=0.002)


@pytest.mark.parametrize(("by", "segments"), [("year", 6), ("sector", 3), ("size", 1)])
def test_segments_add_up_to_the_whole(sample, by, segments):
    result = evaluate(sample, [PROFIT])
    counts = ["statements", "failures", "missed_failures", "false_alarms"]
    assert len(result.league(by)) == segments
    assert result.league(by)[counts].sum().tolist() == result.league()[counts].sum().tolist()


def test_no_figure_is_given_for_what_a_model_does_not_say(sample):
    distant = Model(id="distant", terms={"return_on_assets": -9}, probability={}, horizon_years=3)
    (row,) = evaluate(replace(sample, horizon_years=1), [distant]).league().to_dict("records")
    assert row["auc"] > 0.6
    assert row["missed_failures"] is row["accuracy"] is row["brier"] is None


def test_a_profile_finds_the_cut_off_and_the_outlier():
    frame = pd.DataFrame({"current_ratio": [*np.linspace(0.1, 0.9, 9), *np.linspace(1, 2, 20), 90]})
    frame = frame.assign(failed=frame.index < 9, debt_to_assets=1 / frame["current_ratio"])
    sample = sample_from_frame(frame, "failed")
    table = profile_ratios(sample).set_index("ratio")
    row = table.loc["current_ratio"]
    assert (row["gini"], row["distressed_when"], row["cut_off"]) == (1, "at_most", 0.9)
    assert table.loc["debt_to_assets", "distressed_when"] == "at_least"
    assert (
        row["healthy_sigma_outliers"],
        row["healthy_quartile_outliers"],
        row["failed_sigma_outliers"],
    ) == (1, 1, 0)
    assert row["failed_mean"] == pytest.approx(0.5)
    welch = stats.ttest_ind(frame["current_ratio"][:9], frame["current_ratio"][9:], equal_var=False)
    assert row["means_p"] == pytest.approx(welch.pvalue)
    assert profile_correlations(sample)["spearman"].tolist() == pytest.approx([-1])


def test_a_path_counts_the_years_back_from_failure(panel):
    paths = profile_paths(sample_from_home(panel, as_of=TODAY), ["receivable_days"])
    medians = dict(zip(paths["years_to_failure"].fillna(0), paths["median"], strict=True))
    assert set(medians) == {0, 1, 2, 3, 4}
    assert medians[1] > 1.3 * medians[0]


def test_a_tables_paths_are_by_sector():
    frame = pd.DataFrame({"company_id": "a", "sector": "trade", "year": range(2015, 2021)})
    frame = frame.assign(current_ratio=[6, 5, 4, 3, 2, 1], failed=frame["year"] == 2020)
    paths = profile_paths(sample_from_frame(frame, "failed"))
    assert paths["sector"].tolist() == ["all"] * 4 + ["trade"] * 4
    assert paths["years_to_failure"].tolist() == paths["median"].tolist() == [1, 2, 3, 4] * 2
