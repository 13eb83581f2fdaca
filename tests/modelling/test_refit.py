import json
import tomllib
from dataclasses import asdict
from datetime import date

import pytest

from pipeline.catalogue.method import Method
from pipeline.modelling.champion.promotion import with_champion
from pipeline.modelling.champion.refit import challenge
from pipeline.modelling.fitting.procedure import fit_model
from pipeline.modelling.fitting.training import FitOptions
from pipeline.modelling.methods.linear import Logit
from pipeline.modelling.samples.homes import sample_from_home
from tests.modelling.panels import TODAY

RULE = {"promote": True, "min_auc_gain": 0.01, "min_failures": 40}


def champion(home):
    return Method.of_home(home).champions_1y[0]


def test_a_better_challenger_is_promoted_once(panel):
    panel.settings_file.write_text("# ours\n[rating]\nbase_rate = 0.004  # from the bank\n")
    result = challenge(panel, TODAY, **RULE)
    assert (result.outcome, result.champion_id) == ("promoted", "pd_1y")
    assert result.test_failures >= 40
    assert champion(panel).id == result.challenger_id
    assert champion(panel).fitted["data"]["last_year"] < result.test_from
    assert "base_rate = 0.004  # from the bank" in panel.settings_file.read_text()
    assert json.loads((panel.refits / f"{TODAY}.json").read_text()) == asdict(result)

    assert challenge(panel, TODAY, **RULE) == result
    assert challenge(panel, date(2026, 1, 1), **RULE | {"min_auc_gain": 0}).outcome == "champion_kept"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "outcome"),
    [
        ({"promote": False}, "challenger_better"),
        ({"min_auc_gain": 0.5}, "champion_kept"),
        ({"min_failures": 5000}, "too_little_data"),
    ],
)
def test_otherwise_the_champion_stays(panel, change, outcome):
    assert challenge(panel, TODAY, **RULE | change).outcome == outcome
    assert champion(panel).id == "pd_1y"
    assert not list(panel.models.iterdir())


@pytest.mark.slow
def test_a_champion_is_not_tested_on_its_own_years(panel):
    own = fit_model(sample_from_home(panel, as_of=TODAY), Logit(), FitOptions(folds=0), "own")
    own.save(panel.models / "own.yaml")
    panel.settings_file.write_text('rating.champion = "own"')
    result = challenge(panel, TODAY, **RULE)
    assert result.outcome == "too_little_data"
    assert "the champion's last year of fitting" in result.reason


def test_an_empty_home_is_a_normal_result(registry):
    assert challenge(registry.home, TODAY, **RULE).outcome == "too_little_data"


@pytest.mark.parametrize(
    "settings",
    [
        "",
        "[vote]\nquorum = 3 # keep",
        "[rating] # keep",
        "# champion = 'keep'\n[rating]\nchampion_3y = 'long'\nchampion = 'old' # keep\n",
        "[rating.grades] # keep\nA = 1\n",
        "rating.base_rate = 0.01 # keep\n[vote]\nquorum = 3\n",
        "rating = {base_rate = 0.01} # keep\n",
        "[rating]\nbase_rate = 0.01\n[vote]\nquorum = 3 # keep\n[rating.grades]\nA = 1\n",
        "[rating]\r\nchampion = 'old' # keep\r\n",
    ],
)
def test_naming_the_champion_changes_nothing_else(settings):
    edited, expected = with_champion(settings, "new"), tomllib.loads(settings)
    expected.setdefault("rating", {})["champion"] = "new"
    assert tomllib.loads(edited) == expected
    assert edited.count("keep") == settings.count("keep")
