"""Boosted trees of one split each, which add up to a scorecard."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from pipeline.catalogue.model import Term
from pipeline.modelling.bins import FEWEST_ROWS, Bins
from pipeline.modelling.candidates import risk_direction
from pipeline.modelling.estimate import Estimate, FitError, rounded
from pipeline.modelling.extra import library
from pipeline.modelling.sample import Sample

_PARAMETERS = {
    "objective": "binary",
    "num_leaves": 2,
    # Random thresholds and variables spread the points smoothly, where the best split would chase noise.
    "extra_trees": True,
    "feature_fraction": 0.3,
    "lambda_l2": 10,
    "min_data_in_bin": 1,
    "min_data_per_group": FEWEST_ROWS,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "verbosity": -1,
}


@dataclass(frozen=True)
class Boosted:
    """Monotone in the accountant's direction wherever a ratio has one."""

    method: ClassVar[str] = "boosted"
    title: ClassVar[str] = "Monotone boosted scorecard"
    takes_categories: ClassVar[bool] = True

    max_terms: int = 30
    max_bins: int = 32
    rounds: int = 1000
    learning_rate: float = 0.12
    missing_bins: bool = True  # without them, a gap scores as the median and teaches nothing

    def estimate(self, sample: Sample, variables: Sequence[str], seed: int) -> Estimate:
        columns = [self._column(sample.rows, name) for name in variables]
        columns = [column for column in columns if len(column.bins) > 1]
        if not columns:
            raise FitError("No variable has enough different values to be cut into bins.")
        booster = self._train(sample, columns, seed)
        if len(columns) > self.max_terms:
            strongest = np.argsort(-booster.feature_importance("gain"), kind="stable")[: self.max_terms]
            columns = [columns[place] for place in strongest]
            booster = self._train(sample, columns, seed)

        gains = booster.feature_importance("gain")
        if not gains.any():
            raise FitError("No variable tells failed from healthy in the direction that accountants expect.")
        used = [place for place in np.argsort(-gains, kind="stable") if gains[place] > 0]
        middle = np.array([[column.middle for column in columns]])
        return Estimate(
            intercept=float(booster.predict(middle, raw_score=True)[0]),
            terms={columns[place].bins.name: _term(booster, middle, place, columns[place]) for place in used},
            log_odds=lambda rows: booster.predict(_matrix(rows, columns), raw_score=True, num_threads=1),
            statistics={
                "variables": {
                    columns[place].bins.name: {"share_of_gain": rounded(gains[place] / gains.sum(), 3)}
                    for place in used
                }
            },
        )

    def _column(self, rows: pd.DataFrame, name: str) -> "_Column":
        bins = Bins.at_quantiles(rows[name], self.max_bins)
        numbers = pd.Series(bins.numbers(rows))
        middle = numbers.mode().min() if bins.categories else numbers.quantile(0.5, interpolation="lower")
        return _Column(bins, middle, self.missing_bins and numbers.isna().sum() >= FEWEST_ROWS)

    def _train(self, sample: Sample, columns: Sequence["_Column"], seed: int) -> Any:
        lightgbm = library("lightgbm")
        parameters = _PARAMETERS | {
            "seed": seed,
            "learning_rate": self.learning_rate,
            "min_data_in_leaf": min(20, len(sample) // 10),
            "monotone_constraints": [risk_direction(column.bins.name) for column in columns],
        }
        categorical = [place for place, column in enumerate(columns) if column.bins.categories]
        rows = lightgbm.Dataset(_matrix(sample.rows, columns), sample.failed, categorical_feature=categorical)
        return lightgbm.train(parameters, rows, self.rounds)


@dataclass(frozen=True)
class _Column:
    bins: Bins
    middle: float  # the bin of a median company, which scores no points
    has_missing_bin: bool

    def numbers(self, rows: pd.DataFrame) -> np.ndarray:
        numbers = self.bins.numbers(rows)
        return numbers if self.has_missing_bin else np.nan_to_num(numbers, nan=self.middle)


def _matrix(rows: pd.DataFrame, columns: Sequence[_Column]) -> np.ndarray:
    return np.column_stack([column.numbers(rows) for column in columns])


def _term(booster: Any, middle: np.ndarray, place: int, column: _Column) -> Term:
    """The model is additive, so moving one variable through its bins shows that variable's points."""
    probes = np.repeat(middle, len(column.bins) + 2, axis=0)
    probes[:-1, place] = [*range(len(column.bins)), np.nan]
    scores = booster.predict(probes, raw_score=True, num_threads=1)
    *points, missing = np.round(scores[:-1] - scores[-1], 10)
    gap: dict[str, Any] = {"missing": float(missing)} if column.has_missing_bin else {"stand_in": 0.0}
    return Term(**column.bins.with_points(points), **gap)
