"""Where a model's verdict turns from healthy to distressed."""

from typing import Literal

import numpy as np
from scipy.special import logit

from pipeline.catalogue.model import Bound, Probability
from pipeline.modelling.measures.metrics import Roc

CutOff = Literal["midpoint", "symmetric"] | float


def bounds(
    failed: np.ndarray,
    scores: np.ndarray,
    link: Probability,
    midpoint: float,
    cut_off: CutOff,
    grey_zone: float | None,
) -> dict[str, Bound]:
    """A model's `distressed` and, with a grey zone, its `healthy`."""
    turn = 1 if link.slope > 0 else -1
    risk = turn * scores
    if cut_off == "midpoint":
        threshold = turn * midpoint
    elif cut_off == "symmetric":
        threshold = _symmetric(Roc.of(failed, risk))
    else:
        threshold = turn * score_at(link, cut_off)
    if grey_zone is None:
        return {"distressed": _worse_than(threshold, turn)}
    # Outside the zone, at most that share of either class is called wrongly.
    highest_healthy = np.quantile(risk[~failed], 1 - grey_zone, method="higher")
    lowest_failed = np.quantile(risk[failed], grey_zone, method="lower")
    safe = float(min(lowest_failed, threshold))
    return {
        "distressed": _worse_than(max(highest_healthy, threshold), turn),
        "healthy": Bound(below=safe) if turn > 0 else Bound(above=-safe),
    }


def score_at(link: Probability, probability: float) -> float:
    return float((logit(probability) - link.intercept) / link.slope)


def _symmetric(curve: Roc) -> float:
    """Both classes are recognised equally well."""
    asymmetry = (1 - curve.false_alarm_rate) - curve.caught_rate
    place = np.abs(asymmetry[:-1]).argmin()
    return float(curve.thresholds[place : place + 2].mean())


def _worse_than(risk: float, turn: int) -> Bound:
    return Bound(above=float(risk)) if turn > 0 else Bound(below=float(-risk) + 0.0)
