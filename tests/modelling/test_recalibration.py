from datetime import date

import pytest

from pipeline.catalogue.method import Method
from pipeline.modelling.champion.recalibration import recalibrate
from pipeline.modelling.measures.scoring import score_sample
from pipeline.modelling.samples.homes import sample_from_home
from pipeline.modelling.samples.sample import TooLittleDataError
from tests.modelling.panels import TODAY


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


def test_with_too_few_failures_nothing_is_written(panel):
    with pytest.raises(TooLittleDataError, match="Nothing has changed"):
        recalibrate(panel, date(2016, 6, 1))
    assert not panel.calibration_file.exists()
