"""From a sample and a fitter to one model, with every choice made on that sample alone."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd
from pydantic import Field
from scipy.special import expit, logit

from pipeline.catalogue.model import Model, Probability
from pipeline.catalogue.ratios import lines_behind
from pipeline.home.typed_files import Strict
from pipeline.modelling.fitting.cutoffs import CutOff, bounds, score_at
from pipeline.modelling.fitting.sampling import draw_pairs, draw_to_share, representativeness
from pipeline.modelling.measures.scoring import points_of, score_sample
from pipeline.modelling.methods.candidates import candidates, is_category, without_twins
from pipeline.modelling.methods.estimate import Estimate, Fitter, rounded
from pipeline.modelling.methods.regression import SeparationError
from pipeline.modelling.samples.sample import Sample

FEWEST_FAILURES = 15

# A fitted model that reads one of these requires it, if the sample nearly always has it: no fallback.
_MAIN_LINES = ("total_assets", "equity", "sales", "net_profit")


class FitOptions(Strict):
    """What all the methods share."""

    variables: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    sampling: Literal["all", "nbp", "paired"] = "all"
    population_rate: float | None = Field(default=None, gt=0, lt=1)  # if not the sample's failure rate
    cut_off: CutOff = "midpoint"
    grey_zone: float | None = Field(default=None, ge=0, lt=0.5)
    folds: int = Field(default=5, ge=0, le=20)
    test_from: int | None = None
    fit_until: int | None = None
    seed: int = Field(default=0, ge=0, lt=2**31)


@dataclass(frozen=True)
class Trained:
    model: Model
    predict: Callable[[pd.DataFrame], np.ndarray]  # the fitting library's own probabilities
    statistics: dict[str, Any]


def train(sample: Sample, fitter: Fitter, options: FitOptions) -> Trained:
    sample.require_outcomes(FEWEST_FAILURES, "A fit")
    drawn = _draw(sample, options)
    drawn.require_outcomes(FEWEST_FAILURES, "A fit on the rows drawn")
    variables = candidates(drawn, options.variables, options.groups, categories=fitter.takes_categories)
    _refuse_separation(drawn, variables)
    variables = without_twins(drawn, variables, kept=options.variables)
    estimate = fitter.estimate(drawn, variables, options.seed)

    # Drawing by outcome moves only the intercept of a logit, and by this much.
    rate = options.population_rate or sample.failure_rate
    shift = float(logit(rate) - logit(drawn.failure_rate))
    link = estimate.link.model_copy(update={"intercept": estimate.link.intercept + shift})
    model = _as_model(estimate, sample, link, rate).model_copy(update={"probability": link})

    scores = score_sample(model, sample)["score"].to_numpy()
    is_scored = ~np.isnan(scores)
    midpoint = score_at(link, rate) if estimate.midpoint is None else estimate.midpoint
    verdicts = bounds(
        sample.failed[is_scored], scores[is_scored], link, midpoint, options.cut_off, options.grey_zone
    )
    statistics = {"candidates": len(variables), **estimate.statistics}
    if drawn is not sample:
        statistics["sampling"] = _describe_draw(drawn, sample, list(model.terms))
    return Trained(
        model.model_copy(update=verdicts), lambda rows: expit(estimate.log_odds(rows) + shift), statistics
    )


def _draw(sample: Sample, options: FitOptions) -> Sample:
    if options.sampling == "all":
        return sample
    return draw_pairs(sample) if options.sampling == "paired" else draw_to_share(sample, options.seed)


def _refuse_separation(sample: Sample, variables: list[str]) -> None:
    for name in variables:
        values = sample.rows[name]
        failed, healthy = values[sample.failed], values[~sample.failed]
        is_gap = values.isna().to_numpy()
        if is_category(name) or (is_gap == sample.failed).all() or (is_gap != sample.failed).all():
            is_separated = not set(failed.astype("str").fillna("")) & set(healthy.astype("str").fillna(""))
        else:
            is_apart = failed.min() > healthy.max() or failed.max() < healthy.min()
            is_separated = is_apart and min(failed.count(), healthy.count()) >= FEWEST_FAILURES
        if is_separated:
            raise SeparationError([name])


def _as_model(estimate: Estimate, sample: Sample, link: Probability, rate: float) -> Model:
    terms = {
        name: term.model_copy(update={"yearly": dict(sample.series[name])}) if name in sample.series else term
        for name, term in estimate.terms.items()
    }
    # Unchecked until it is saved, because validation would reject a caller's own variables.
    model = Model.model_construct(id="fitted", intercept=estimate.intercept, terms=terms)
    typical = typical_points(model, sample, score_at(link, rate))
    terms = {
        name: term.model_copy(update={"typical": rounded(typical[name])}) for name, term in terms.items()
    }
    return model.model_copy(update={"terms": terms, "requires": _main_lines_read(model, sample)})


def typical_points(model: Model, sample: Sample, score: float) -> pd.Series:
    """Each term's points for a company with this score: its mean, moved by its share of the spread."""
    points = points_of(model, sample)
    spread = points.std().fillna(0) + 1e-12
    return points.mean() + (score - model.intercept - points.mean().sum()) * spread / spread.sum()


def _main_lines_read(model: Model, sample: Sample) -> tuple[str, ...]:
    read = {line for name in model.terms for line in lines_behind(name)}
    return tuple(line for line in _MAIN_LINES if line in read and sample.states([line]).mean() > 0.95)


def _describe_draw(drawn: Sample, population: Sample, variables: list[str]) -> dict[str, Any]:
    checks = representativeness(drawn, population, variables).set_index("variable")
    return {
        "statements": len(drawn),
        "failures": drawn.failures,
        "representativeness": {
            name: {test: rounded(value, 3) for test, value in row.dropna().items()}
            for name, row in checks.iterrows()
        },
    }
