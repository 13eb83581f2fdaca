"""The published models on Polish companies whose fate is known."""

import pandas as pd
import pytest
from sklearn.metrics import roc_auc_score

from pipeline.catalogue.lines import MICRO_LINES
from pipeline.night.without_home import scored_inputs
from tests.scenario import PUBLISHED


@pytest.fixture(scope="module")
def labelled(shared):
    return pd.read_csv(shared / "labelled/poland_1y_all_lines.csv")


@pytest.fixture(scope="module")
def results(shared, labelled):
    with scored_inputs([shared / "labelled/poland_1y_all_lines.csv"], tables=["scores", "votes"]) as session:
        scores = session.arrow("from scores where score is not null").to_pandas()
        votes = session.arrow("from votes").to_pandas()
    return scores.merge(labelled[["company_id", "failed"]]), votes


def auc(model_id, rows):
    return roc_auc_score(rows.failed, rows.score if PUBLISHED[model_id].high_is_distressed else -rows.score)


def test_every_model_that_can_score_points_the_stated_way(results):
    areas = {key: auc(key, rows) for key, rows in results[0].groupby("model_id") if key in PUBLISHED}
    needs_more = {"inepan_a", "inepan_b", "inepan_c", "inepan_d", "altman_public", "conan_holder"}
    assert areas.keys() == PUBLISHED.keys() - needs_more
    assert min(areas.values()) > 0.5


@pytest.mark.parametrize(
    ("model_id", "area", "caught", "passed"),
    [
        ("inepan_g", 0.794, 59.4, 87.9),
        ("poznan", 0.794, 58.8, 88.2),
        ("maczynska", 0.771, 57.5, 86.8),
        ("pociecha_7", 0.796, 58.1, 88.0),
    ],
)
def test_exact_scores_reproduce_the_reference_figures(results, model_id, area, caught, passed):
    rows = results[0].query("model_id == @model_id and basis == 'exact'")
    is_right = (rows.verdict == "distressed") == (rows.failed == 1)
    # The reference takes the file as it is. krscore corrects four net profits of 0 beside a loss.
    # It also leaves out the few rows with a negative divisor. Each failure is 0.3 points of those caught.
    assert auc(model_id, rows) == pytest.approx(area, abs=0.002)
    assert list(100 * is_right.groupby(rows.failed).mean()) == pytest.approx([passed, caught], abs=0.4)


def test_a_model_of_return_on_equity_does_not_score_negative_equity(results, labelled):
    rows = results[0].query("model_id == 'pociecha_1'")
    in_deficit = set(labelled.query("equity < 0").company_id)
    assert len(in_deficit) > 100
    assert in_deficit.isdisjoint(rows.company_id)
    assert len(rows) > 0.98 * (len(labelled) - len(in_deficit))


def test_the_micro_forms_lines_give_nearly_the_same_vote(results, labelled, tmp_path):
    kept = ["company_id", "period_end", *(line for line in MICRO_LINES if line in labelled)]
    labelled[kept].to_csv(tmp_path / "micro.csv", index=False)
    with scored_inputs([tmp_path / "micro.csv"], tables=["scores", "votes"]) as session:
        both = results[1].merge(
            session.arrow("from votes").to_pandas(), on="company_id", suffixes=("", "_micro")
        )
    assert len(both) == len(labelled)
    assert both.verdict_micro.notna().mean() >= 0.98
    assert (both.verdict == both.verdict_micro).mean() >= 0.92
