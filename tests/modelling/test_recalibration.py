from datetime import date

import pytest

from pipeline.catalogue.calibration import read_calibrations
from pipeline.catalogue.method import Method
from pipeline.modelling.champion.recalibration import recalibrate
from pipeline.modelling.measures.scoring import score_champions, score_sample
from pipeline.modelling.samples.homes import sample_from_home
from pipeline.modelling.samples.sample import TooLittleDataError
from tests.modelling.panels import TODAY, panel_home


def mean_pd_and_failure_rate(home, model_id, horizon, as_of):
    sample = sample_from_home(home, horizon, as_of=as_of).in_last_year()
    return score_sample(Method.of_home(home).models[model_id], sample)["pd"].mean(), sample.failure_rate


def test_probabilities_come_to_the_homes_own_rate(panel):
    results = {result.model_id: result for result in recalibrate(panel, TODAY)}
    assert results["pd_1y"].measured == "level and slope"
    assert results["pd_1y"].mean_pd_before < results["pd_1y"].failure_rate / 5
    levels = Method.of_home(panel).levels
    assert [levels[name] for name in results] == ["recalibrated", "indicative"] * 3
    for model_id, horizon in (("pd_1y", 1), ("pd_3y", 3)):
        mean_pd, rate = mean_pd_and_failure_rate(panel, model_id, horizon, TODAY)
        assert mean_pd == pytest.approx(rate)

    written = panel.calibration_file.read_bytes()
    recalibrate(panel, TODAY)
    assert panel.calibration_file.read_bytes() == written


def test_few_failures_move_only_the_level_of_what_can_be_observed(panel):
    early = date(2017, 6, 1)
    results = {result.model_id: result for result in recalibrate(panel, early)}
    assert (results["pd_1y"].measured, results["pd_1y"].slope) == ("level", 1)
    assert results["pd_3y"].measured == "as the first year"
    mean_pd, rate = mean_pd_and_failure_rate(panel, "pd_1y", 1, early)
    assert mean_pd == pytest.approx(rate)


@pytest.mark.slow
def test_failures_that_are_split_between_the_full_and_the_micro_model_are_pooled(tmp_path):
    home = panel_home(tmp_path, companies=700, years=[2020], micro_every=2)
    results = {
        result.model_id: result for result in recalibrate(home, TODAY, outcomes_until=date(2022, 12, 31))
    }
    full, micro = results["pd_1y"], results["pd_1y_micro"]
    assert max(full.failures, micro.failures) < 25 <= full.failures + micro.failures
    assert (full.measured, micro.measured) == ("pooled level", "pooled level")
    assert full.intercept == pytest.approx(micro.intercept)
    assert results["pd_2y_micro"].measured == "as the first year"
    sample = sample_from_home(home, 1, as_of=TODAY, outcomes_until=date(2022, 12, 31))
    pds = score_champions(Method.of_home(home).champions_1y, sample)["pd"]
    assert pds.mean() == pytest.approx(sample.failure_rate)

    before = read_calibrations(home.calibration_file)
    recalibrate(home, TODAY, outcomes_until=date(2022, 12, 31))
    for model_id, again in read_calibrations(home.calibration_file).items():
        assert again.intercept == pytest.approx(before[model_id].intercept)


def test_with_too_few_failures_nothing_is_written(panel):
    with pytest.raises(TooLittleDataError, match="Nothing has changed"):
        recalibrate(panel, date(2016, 6, 1))
    assert not panel.calibration_file.exists()
