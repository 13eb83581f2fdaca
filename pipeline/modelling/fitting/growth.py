"""Adds the growth of sales to a model that was fitted on single years.

The other terms stay as they are, so a company with no earlier year keeps exactly the risk that it had.
"""

from dataclasses import replace

import numpy as np
from scipy import optimize
from scipy.special import expit

from pipeline.catalogue.calibration import set_level
from pipeline.catalogue.model import Model, Term
from pipeline.catalogue.model_files import fingerprint_of
from pipeline.home.settings import Rating
from pipeline.modelling.measures.scoring import score_sample
from pipeline.modelling.methods.curves import Curves
from pipeline.modelling.samples.sample import Sample

GROWTH, WEIGHT = "sales_growth", "sales_growth_weight"


def with_growth(model: Model, sample: Sample) -> Model:
    """`model` scores in log-odds. Only rows whose growth counts in full are learnt from, and they have an
    intercept of their own, so nothing is learnt from which rows lack the year before."""
    rows = sample.rows.assign(log_odds_so_far=score_sample(model, sample)["score"])
    is_usable = (rows[WEIGHT] == 1) & rows[[GROWTH, "log_odds_so_far"]].notna().all(axis=1)
    usable = replace(sample, rows=rows).where(is_usable)
    curve = Curves().estimate(usable, [GROWTH], seed=0).terms[GROWTH].curve
    assert curve
    neutral = _neutral_points(
        model, usable, np.interp(usable.rows[GROWTH], list(curve), list(curve.values()))
    )
    centred = {value: round(points - neutral, 3) for value, points in curve.items()}
    term = Term(curve=centred, missing=0, fade=WEIGHT, typical=0)
    return model.model_copy(update={"terms": {**model.terms, GROWTH: term}, "refines": fingerprint_of(model)})


def _neutral_points(model: Model, sample: Sample, points: np.ndarray) -> float:
    """Less these, the points leave the mean probability of a registry that fails at the base rate as it was.

    Their mean would not: sales fall most where the risk is high already.
    """
    rate, failed = Rating().base_rate, sample.failed
    link = set_level(model, rate, {})[0].probability
    assert link
    log_odds = link.intercept + sample.rows["log_odds_so_far"].to_numpy()
    shares = np.where(failed, rate / failed.sum(), (1 - rate) / (~failed).sum())

    def added_risk(neutral: float) -> float:
        return float(shares @ (expit(log_odds + points - neutral) - expit(log_odds)))

    return float(optimize.brentq(added_risk, points.min() - 1, points.max() + 1))
