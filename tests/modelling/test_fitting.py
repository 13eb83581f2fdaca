import sys
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import logit
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from statsmodels.multivariate.manova import MANOVA

from pipeline.catalogue.flags import ZERO_BITS
from pipeline.catalogue.model_files import dump_model, read_model
from pipeline.errors import KrscoreError, MissingExtraError, UsageError
from pipeline.modelling.fitting.cutoffs import score_at
from pipeline.modelling.fitting.procedure import fit_model
from pipeline.modelling.fitting.training import FitOptions
from pipeline.modelling.measures.metrics import measure
from pipeline.modelling.measures.scoring import score_sample
from pipeline.modelling.methods.bins import Bins
from pipeline.modelling.methods.boosted import Boosted
from pipeline.modelling.methods.evidence import Evidence
from pipeline.modelling.methods.linear import Lda, Logit
from pipeline.modelling.methods.scorecard import Scorecard
from pipeline.modelling.samples.frames import sample_from_frame
from pipeline.modelling.samples.macro import with_macro
from tests.modelling.panels import ratio_frame, ratio_sample

FITTERS = [Lda(), Logit(), Scorecard(), Boosted(rounds=300)]
every_fitter = pytest.mark.parametrize("fitter", FITTERS, ids=lambda fitter: fitter.method)
AS_GIVEN = {"selection": "none", "outliers": "keep"}


def fit(sample, fitter, **options):
    return fit_model(sample, fitter, FitOptions(**{"folds": 0, **options}))


@cache
def fitted(fitter):
    return fit(ratio_sample(), fitter)


def figures(model, sample):
    return measure(sample.failed, score_sample(model, sample))


@pytest.fixture
def altman(shared):
    frame = pd.read_csv(shared / "labelled/altman_1968.csv")
    return frame, sample_from_frame(frame, "Y", failed_value=0, variables=["RE", "EBIT"])


def test_lda_agrees_with_scikit_learn_and_gets_60_of_altmans_66(altman, tmp_path):
    frame, sample = altman
    result = fit(sample, Lda(**AS_GIVEN))
    scores = score_sample(result.model, sample)
    reference = LinearDiscriminantAnalysis().fit(frame[["RE", "EBIT"]], frame["Y"])
    assert scores["score"].to_numpy() == pytest.approx(reference.decision_function(frame[["RE", "EBIT"]]))
    assert ((scores["verdict"] == "distressed") == sample.failed).sum() == 60

    test = MANOVA.from_formula("RE + EBIT ~ Y", frame).mv_test().results["Y"]["stat"].loc["Wilks' lambda"]
    statistics = result.model.fitted["statistics"]
    assert statistics["wilks_lambda"] == pytest.approx(test["Value"], rel=1e-5)
    assert statistics["p_value"] == pytest.approx(test["Pr > F"], rel=0.01, abs=0)
    with pytest.raises(UsageError, match="only ratios"):
        result.save(tmp_path / "altman.yaml")


def test_logit_agrees_with_statsmodels(altman):
    frame, sample = altman
    result = fit(sample, Logit(**AS_GIVEN))
    reference = sm.Logit(1 - frame["Y"], sm.add_constant(frame[["RE", "EBIT"]])).fit(disp=False)
    assert result.model.intercept == pytest.approx(reference.params["const"])
    table = result.variables()
    for ours, theirs in [("coefficient", "params"), ("standard_error", "bse"), ("p_value", "pvalues")]:
        assert table[ours].tolist() == pytest.approx(getattr(reference, theirs)[1:].tolist(), rel=5e-3)


@every_fitter
def test_the_saved_models_sql_equals_the_library_on_edges_gaps_and_extremes(fitter, tmp_path):
    result = fitted(fitter)
    result.save(tmp_path / "model.yaml")
    model = read_model(tmp_path / "model.yaml")
    frame = ratio_frame(400, seed=7)
    for name, term in model.terms.items():
        edges = np.array(term.clip or list(term.bins or ())[:-1])
        awkward = [*edges, *np.nextafter(edges, np.inf), *np.nextafter(edges, -np.inf), -1e12, 1e12]
        values = ["mining", None] if term.categories else awkward
        frame.loc[: len(values) - 1, name] = values
    sample = sample_from_frame(frame, "failed")
    assert score_sample(model, sample)["pd"].to_numpy() == pytest.approx(
        result.predict(sample.rows), abs=1e-8
    )


@every_fitter
def test_a_rare_negative_divisor_is_scored_at_the_end_on_its_side_and_the_level_holds(fitter):
    frame = ratio_frame(600).rename(columns={"return_on_assets": "return_on_equity"})
    sample = sample_from_frame(frame, "failed")
    sample.rows.loc[:9, ["return_on_equity", "zero_flags"]] = np.nan, ZERO_BITS["equity"]
    sample.rows.loc[:9, "minus_flags"] = -1
    result = fit(sample, fitter, variables=("return_on_equity",))
    pds = score_sample(result.model, sample)["pd"].to_numpy()
    assert pds[:10] == pytest.approx(pds[sample.rows["return_on_equity"].idxmin()])
    assert pds == pytest.approx(result.predict(sample.rows), abs=1e-8)
    assert pds.mean() == pytest.approx(sample.failure_rate, abs=1e-3)


@every_fitter
def test_a_model_finds_the_rule_and_holds_on_new_rows(fitter):
    model, unseen = fitted(fitter).model, ratio_sample(3000, seed=5)
    measured = figures(model, unseen)
    assert {"return_on_assets", "equity_to_assets"} <= set(model.terms)
    assert measured["auc"] > 0.75
    assert measured["mean_pd"] == pytest.approx(unseen.failure_rate, abs=0.02)
    assert min(measured["failed_accuracy"], measured["healthy_accuracy"]) > 0.6
    typical_score = model.intercept + sum(term.typical for term in model.terms.values())
    assert typical_score == pytest.approx(score_at(model.probability, ratio_sample().failure_rate), rel=1e-3)


@every_fitter
@pytest.mark.slow
def test_the_same_seed_gives_the_same_file(fitter, sample):
    first, second, other = (fit(sample, fitter, sampling="nbp", seed=seed).model for seed in (3, 3, 4))
    assert dump_model(first) == dump_model(second)
    assert first.terms != other.terms


@every_fitter
def test_a_row_without_the_main_lines_gets_no_score(fitter):
    bare = sample_from_frame(pd.DataFrame({"cash_to_assets": [0.2], "failed": [0]}), "failed")
    assert score_sample(fitted(fitter).model, bare)["score"].isna().all()


@pytest.mark.parametrize("fitter", FITTERS[2:], ids=lambda fitter: fitter.method)
def test_bins_are_monotone_and_gaps_and_categories_are_learnt(fitter):
    model = fitted(fitter).model
    turn = 1 if model.high_is_distressed else -1
    for term in model.terms.values():
        assert (turn * np.diff(list((term.bins or {}).values())) < 0).all()
    liquidity, sectors = model.terms["current_ratio"], model.terms["sector"].categories
    assert turn * liquidity.missing > max(turn * points for points in liquidity.bins.values())
    assert turn * sectors["construction"] > turn * sectors["trade"]


def test_a_scorecard_runs_from_0_to_1000():
    result = fitted(Scorecard())
    points = [
        [*(term.bins or term.categories).values(), term.stand_in if term.missing is None else term.missing]
        for term in result.model.terms.values()
    ]
    assert (sum(map(min, points)), sum(map(max, points))) == pytest.approx((0, 1000))
    assert result.variables()["share_of_points"].sum() == pytest.approx(1, abs=0.01)
    assert "cash_to_assets" not in result.model.terms


@pytest.mark.parametrize("settings", [{"max_vif": 1000}, {"max_correlation": 1, "max_vif": 2}])
def test_clustering_and_vif_each_keep_one_of_two_close_ratios(settings):
    frame = ratio_frame()
    frame["net_margin"] = frame["return_on_assets"] + np.random.default_rng(2).normal(0, 0.02, len(frame))
    close = ("net_margin", "return_on_assets")
    result = fit(sample_from_frame(frame, "failed"), Scorecard(significance=1, **settings), variables=close)
    assert len(result.model.terms) == 1


def test_evidence_is_finite_in_an_empty_bin_and_a_pure_one():
    rows = pd.DataFrame({"current_ratio": [0.5, 0.5, 3, 3]})
    evidence = Evidence.of(Bins("current_ratio", (1, 2)), rows, np.array([True, True, False, False]))
    assert evidence.weights[0] < evidence.weights[1] == 0 < evidence.weights[2] < np.inf
    assert 0 < evidence.information_value < np.inf


@pytest.mark.parametrize("kind", [Lda, Logit])
@pytest.mark.parametrize("selection", ["forward", "backward"])
@pytest.mark.slow
def test_selection_drops_noise_and_keeps_to_groups_and_signs(kind, selection, sample):
    def chosen(sample, any_sign=False, **options):
        return set(fit(sample, kind(selection=selection, any_sign=any_sign), **options).model.terms)

    assert chosen(sample) == {"return_on_assets", "equity_to_assets"}
    assert chosen(sample, groups=("structure", "liquidity")) == {"equity_to_assets"}
    perverse = replace(sample, rows=sample.rows.assign(return_on_assets=-sample.rows["return_on_assets"]))
    assert chosen(perverse) == {"equity_to_assets"}
    assert chosen(perverse, any_sign=True) == {"return_on_assets", "equity_to_assets"}


@pytest.mark.parametrize("outliers", ["quartiles", "sigma", "percentiles"])
def test_outliers_are_held_back(outliers):
    frame = ratio_frame()
    frame.loc[0, "return_on_assets"] = -20
    model = fit(sample_from_frame(frame, "failed"), Lda(outliers=outliers)).model
    assert -20 < model.terms["return_on_assets"].clip[0] < 0


@pytest.mark.parametrize("fitter", [Lda(), Logit()], ids=["high is safe", "high is risky"])
def test_cut_offs_and_the_grey_zone(fitter, sample):
    assert abs(figures(fit(sample, fitter, cut_off="symmetric").model, sample)["asymmetry"]) < 0.01

    scores = score_sample(fit(sample, fitter, cut_off=0.4).model, sample)
    assert ((scores["verdict"] == "distressed") == (scores["pd"] > 0.4)).all()

    grey = figures(fit(sample, fitter, grey_zone=0.05).model, sample)
    assert 0.04 < grey["missed_failure_rate"] <= 0.05
    assert 0.04 < grey["false_alarm_rate"] <= 0.05
    assert figures(fit(sample, fitter, grey_zone=0).model, sample)["error_rate"] == 0


@pytest.mark.parametrize("sampling", ["nbp", "paired"])
def test_probabilities_are_corrected_for_the_draw(sampling, sample):
    result = fit(sample, Scorecard(), sampling=sampling)
    assert result.model.fitted["statistics"]["sampling"]["statements"] < len(sample)
    assert figures(result.model, sample)["mean_pd"] == pytest.approx(sample.failure_rate, abs=0.015)


def test_a_population_rate_moves_the_level_and_no_verdict(sample):
    plain, moved = (
        score_sample(fit(sample, Logit(), population_rate=rate).model, sample) for rate in (None, 0.01)
    )
    shift = logit(moved["pd"]) - logit(plain["pd"])
    assert shift.to_numpy() == pytest.approx(logit(0.01) - logit(sample.failure_rate))
    assert moved["verdict"].equals(plain["verdict"])


def test_a_yearly_series_goes_into_the_file(tmp_path):
    frame = ratio_frame()
    frame.loc[(frame["year"] == 2017) & (frame.index % 3 == 0), "failed"] = 1
    (tmp_path / "macro.csv").write_text("year,gdp_growth\n2015,3\n2016,4\n2017,-2\n2018,3.5\n2019,4\n")
    sample = with_macro(sample_from_frame(frame, "failed"), tmp_path / "macro.csv")
    result = fit(sample, Logit())
    result.save(tmp_path / "model.yaml")
    model = read_model(tmp_path / "model.yaml")
    scores = score_sample(model, sample)
    assert model.terms["gdp_growth"].yearly[2017] == -2
    assert scores["pd"].to_numpy() == pytest.approx(result.predict(sample.rows))
    assert (scores["is_exact"] == (frame["year"] != 2020)).all()
    with pytest.raises(UsageError, match="name of its own"):
        with_macro(sample, pd.DataFrame({"year": [2015], "failed": [1]}))


def test_validation_is_not_fooled_by_noise():
    frame = ratio_frame(400)
    frame["failed"] = np.random.default_rng(0).permutation(frame["failed"])
    result = fit(sample_from_frame(frame, "failed"), Boosted(), folds=5)
    assert result.model.fitted["validation"]["auc"] < 0.58
    assert any("no better than chance" in warning for warning in result.warnings)


def test_the_years_tested_have_no_part_in_the_model():
    frame = ratio_frame()
    spoiled = frame.assign(failed=frame["failed"].mask(frame["year"] >= 2019, 1 - frame["failed"]))
    honest, other = (
        fit(sample_from_frame(each, "failed"), Logit(), test_from=2019).model for each in (frame, spoiled)
    )
    assert honest.terms == other.terms
    assert honest.fitted["validation"]["auc"] == pytest.approx(
        1 - other.fitted["validation"]["auc"], abs=1e-3
    )


@every_fitter
@pytest.mark.parametrize(
    ("changes", "variables", "message"),
    [
        ({"failed": 0}, (), "0 failed"),
        ({"failed": 1}, (), "0 healthy"),
        ({"failed": lambda rows: rows.index < 4}, (), "at least 15 failed"),
        ({"cash_ratio": 1.0}, ("cash_ratio",), "cash_ratio is constant"),
        ({"cash_ratio": lambda rows: -rows["failed"]}, (), "Perfect separation.*cash_ratio"),
        (
            {"cash_ratio": lambda rows: rows["cash_to_assets"].mask(rows["failed"] == 1)},
            (),
            "Perfect separation",
        ),
    ],
)
def test_a_hopeless_sample_gets_a_clear_message(fitter, changes, variables, message):
    sample = sample_from_frame(ratio_frame(300).assign(**changes), "failed")
    with pytest.raises(KrscoreError, match=message):
        fit(sample, fitter, variables=variables)


def test_separation_by_two_ratios_together_is_refused():
    frame = ratio_frame(300).assign(
        failed=lambda rows: 3 * rows["return_on_assets"] + rows["equity_to_assets"] < 0.2
    )
    with pytest.raises(KrscoreError, match="Perfect separation"):
        fit(sample_from_frame(frame, "failed"), Logit(outliers="keep"))


def test_a_missing_library_names_the_extra(sample, monkeypatch):
    monkeypatch.setitem(sys.modules, "lightgbm", None)
    with pytest.raises(MissingExtraError, match="'fit' extra"):
        fit(sample, Boosted())


@pytest.mark.slow
def test_the_boosted_model_reaches_its_target_on_the_polish_folds(poland):
    result = fit_model(poland, Boosted())
    assert result.model.fitted["validation"]["mean_fold_auc"] >= 0.835
    scores = score_sample(result.model, poland)
    assert scores["pd"].to_numpy() == pytest.approx(result.predict(poland.rows), abs=1e-8)
