"""A logit on monotone curves. Unlike bins, they have no steps, and keep rising far into the tails."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pandas as pd
from scipy import optimize, special

from pipeline.catalogue.model import Term
from pipeline.modelling.measures.metrics import auc
from pipeline.modelling.measures.scoring import values_or_sides
from pipeline.modelling.methods.candidates import risk_direction
from pipeline.modelling.methods.estimate import Estimate, FitError, rounded
from pipeline.modelling.samples.sample import Sample

_TAILS = 0.002  # the share of rows beyond each end of a curve
_MOST_HEALTHY_ROWS = 60_000  # more add time, and nothing that the failures can pin down


@dataclass(frozen=True)
class Curves:
    """Rows may have a `weight`, a `stratum` such as their country, which gets its own intercept, and
    `log_odds_so_far` from a model that the curves are to add to."""

    method: ClassVar[str] = "curves"
    title: ClassVar[str] = "Monotone curves"
    takes_categories: ClassVar[bool] = False

    max_terms: int = 8
    knots: int = 9
    ridge: float = 10.0

    def estimate(self, sample: Sample, variables: Sequence[str], seed: int) -> Estimate:
        rows = _with_few_healthy(sample.rows, seed)
        shapes = [shape for name in variables if (shape := _Shape.of(name, rows, self.knots))]
        if not shapes:
            raise FitError("No variable takes enough different values for a curve.")
        steps = {shape.name: shape.steps(rows) for shape in shapes}
        while True:
            intercept, rises = _fit(rows, shapes, steps, self.ridge)
            spreads = {name: float(np.std(steps[name] @ rise)) for name, rise in rises.items()}
            shapes = sorted(shapes, key=lambda shape: -spreads[shape.name])
            if len(shapes) <= self.max_terms:
                break
            shapes = shapes[: max(self.max_terms, 2 * len(shapes) // 3)]
        shapes = [shape for shape in shapes if rises[shape.name].any()] or shapes[:1]

        def log_odds(new_rows: pd.DataFrame) -> np.ndarray:
            return intercept + np.sum([shape.steps(new_rows) @ rises[shape.name] for shape in shapes], axis=0)

        shares = {
            name: {"share_of_points": rounded(spreads[name] / (sum(spreads.values()) or 1), 3)}
            for name in spreads
        }
        terms = {shape.name: shape.term(rises[shape.name]) for shape in shapes}
        return Estimate(
            intercept, terms, log_odds, statistics={"variables": {name: shares[name] for name in terms}}
        )


@dataclass(frozen=True)
class _Shape:
    """Where one curve may bend. Each stretch between two knots has a rise to fit, which is never negative."""

    name: str
    knots: np.ndarray
    direction: int  # 1 if the risk rises with the value
    gap: np.ndarray  # the steps of an average row, which a row without a value gets

    @classmethod
    def of(cls, name: str, rows: pd.DataFrame, count: int) -> "_Shape | None":
        values, failed = values_or_sides(rows, name, 0), rows["failed"].to_numpy(bool)
        is_finite = np.isfinite(values)
        if not (is_finite & failed).any() or not (is_finite & ~failed).any():
            return None
        # Half of the inner knots go where the failures are, which is where a curve can be learnt.
        mass = np.where(failed, 1 / failed[is_finite].sum(), 1 / (~failed)[is_finite].sum())[is_finite]
        shares = special.expit(np.linspace(-3, 3, count - 2))
        inner = np.quantile(values[is_finite], shares, weights=mass, method="inverted_cdf")
        ends = np.quantile(values[is_finite], [_TAILS, 1 - _TAILS])
        knots = np.unique([rounded(knot, 2) for knot in (*np.clip(inner, *ends), *ends)])
        if len(knots) < 2:
            return None
        direction = risk_direction(name) or (1 if auc(failed[is_finite], values[is_finite]) > 0.5 else -1)
        return cls(name, knots, direction, _steps(values[~np.isnan(values)], knots, direction).mean(axis=0))

    @property
    def widths(self) -> np.ndarray:
        """Of the stretches, with the tails shrunk and a mean of 1. A wider one may rise more."""
        low, middle, high = np.quantile(self.knots, [0.35, 0.5, 0.65])
        widths = np.diff(np.arcsinh((self.knots - middle) / (high - low)))
        return widths / widths.mean()

    def steps(self, rows: pd.DataFrame) -> np.ndarray:
        values = values_or_sides(rows, self.name, 0)
        return np.where(np.isnan(values)[:, None], self.gap, _steps(values, self.knots, self.direction))

    def term(self, rises: np.ndarray) -> Term:
        """From 0 points at the safe end. A knot inside a level stretch is left out."""
        points = np.round(_steps(self.knots, self.knots, self.direction) @ rises, 3) + 0.0
        is_bend = np.r_[True, points[:-2] != points[2:], True]
        curve = dict(zip(self.knots[is_bend].tolist(), points[is_bend].tolist(), strict=True))
        return Term(curve=curve, stand_in=float(self.gap @ rises))


def _steps(values: np.ndarray, knots: np.ndarray, direction: int) -> np.ndarray:
    """For each value and stretch, how much of the stretch lies on its safe side."""
    passed = np.clip((values[:, None] - knots[:-1]) / np.diff(knots), 0, 1)
    return passed if direction > 0 else 1 - passed


def _with_few_healthy(rows: pd.DataFrame, seed: int) -> pd.DataFrame:
    healthy = ~rows["failed"].to_numpy(bool)
    share = min(1, _MOST_HEALTHY_ROWS / healthy.sum())
    weight = rows.get("weight", 1.0) * np.where(healthy, 1 / share, 1)
    is_kept = ~healthy | (np.random.default_rng(seed).random(len(rows)) < share)
    return rows.assign(weight=weight)[is_kept]


def _fit(
    rows: pd.DataFrame, shapes: list[_Shape], steps: dict[str, np.ndarray], ridge: float
) -> tuple[float, dict[str, np.ndarray]]:
    """The first stratum's intercept, and each curve's rises to three decimals."""
    strata = pd.get_dummies(pd.factorize(rows.get("stratum", pd.Series(0, rows.index)))[0]).to_numpy(float)
    design = np.hstack([strata, *(steps[shape.name] for shape in shapes)])
    failed, weight, free = rows["failed"].to_numpy(float), rows["weight"].to_numpy(float), strata.shape[1]
    so_far = np.asarray(rows.get("log_odds_so_far", 0.0))
    penalty = np.r_[np.zeros(free), *(ridge / shape.widths for shape in shapes)]
    # Centred columns make the problem far better conditioned.
    means = np.r_[np.zeros(free), design[:, free:].mean(axis=0)]
    design -= means

    def loss(coefficients: np.ndarray) -> tuple[float, np.ndarray]:
        index = so_far + design @ coefficients
        value = weight @ (np.logaddexp(0, index) - failed * index) + penalty @ coefficients**2 / 2
        return value, design.T @ (weight * (special.expit(index) - failed)) + penalty * coefficients

    bounds = [(None, None)] * free + [(0, None)] * (design.shape[1] - free)
    best = optimize.minimize(
        loss, np.zeros(design.shape[1]), jac=True, method="L-BFGS-B", bounds=bounds, options={"ftol": 1e-14}
    ).x
    edges = np.cumsum([len(shape.knots) - 1 for shape in shapes])[:-1]
    rises = dict(
        zip((shape.name for shape in shapes), np.split(np.round(best[free:], 3), edges), strict=True)
    )
    return round(float(best[0] - means @ best), 3), rises
