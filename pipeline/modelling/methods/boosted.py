"""Boosted trees of one split each, which add up to a scorecard."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from pipeline.catalogue.model import Term
from pipeline.modelling.extra import library
from pipeline.modelling.methods.bins import FEWEST_ROWS, Bins
from pipeline.modelling.methods.candidates import risk_direction
from pipeline.modelling.methods.estimate import Estimate, FitError, rounded
from pipeline.modelling.samples.sample import Sample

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
    missing_bins: bool = True  # if False, a missing value is treated as the median

    def estimate(self, sample: Sample, variables: Sequence[str], seed: int) -> Estimate:
        columns = [self._column(sample.rows, name) for name in variables]
        columns = [column for column in columns if len(column.bins) > 1]
        if not columns:
            raise FitError("No variable has enough different values to be cut into bins.")
        trees = self._train(sample, columns, seed)
        if len(columns) > self.max_terms:
            strongest = trees.gains().index[: self.max_terms]
            trees = self._train(sample, [columns[place] for place in strongest], seed)

        gains = trees.gains().loc[lambda gain: gain > 0]
        if gains.empty:
            raise FitError("No variable tells failed from healthy in the direction that accountants expect.")
        names = {place: trees.columns[place].bins.name for place in gains.index}
        shares = {
            names[place]: {"share_of_gain": rounded(gain / gains.sum(), 3)} for place, gain in gains.items()
        }
        return Estimate(
            intercept=float(trees.log_odds(trees.median_company)[0]),
            terms={name: trees.term(place) for place, name in names.items()},
            log_odds=lambda rows: trees.log_odds(_bin_numbers(rows, trees.columns)),
            statistics={"variables": shares},
        )

    def _column(self, rows: pd.DataFrame, name: str) -> "_Column":
        bins = Bins.for_a_term(rows[name], self.max_bins, missing_bin=self.missing_bins)
        numbers = pd.Series(bins.numbers(rows))
        middle = numbers.mode().min() if bins.categories else numbers.quantile(0.5, interpolation="lower")
        return _Column(bins, middle, self.missing_bins and numbers.isna().sum() >= FEWEST_ROWS)

    def _train(self, sample: Sample, columns: Sequence["_Column"], seed: int) -> "_Trees":
        lightgbm = library("lightgbm")
        directions = [risk_direction(column.bins.name) for column in columns]
        parameters = _PARAMETERS | {
            "seed": seed,
            "learning_rate": self.learning_rate,
            "min_data_in_leaf": min(20, len(sample) // 10),
            "monotone_constraints": directions + [0] * len(_with_gaps(columns)),
        }
        rows = lightgbm.Dataset(
            _features(_bin_numbers(sample.rows, columns), columns),
            sample.failed,
            categorical_feature=[place for place, column in enumerate(columns) if column.bins.categories],
        )
        return _Trees(lightgbm.train(parameters, rows, self.rounds), columns)


@dataclass(frozen=True)
class _Column:
    bins: Bins
    middle: float  # the bin of a median company, which scores no points
    has_missing_bin: bool


@dataclass(frozen=True)
class _Trees:
    booster: Any
    columns: Sequence[_Column]

    @property
    def median_company(self) -> np.ndarray:
        return np.array([[column.middle for column in self.columns]])

    def log_odds(self, bin_numbers: np.ndarray) -> np.ndarray:
        return self.booster.predict(_features(bin_numbers, self.columns), raw_score=True, num_threads=1)

    def gains(self) -> pd.Series:
        """By the column's place, highest first."""
        places = [*range(len(self.columns)), *_with_gaps(self.columns)]
        gains = pd.Series(np.bincount(places, self.booster.feature_importance("gain")))
        return gains.sort_values(ascending=False, kind="stable")

    def term(self, place: int) -> Term:
        """The model is additive, so moving one variable through its bins shows that variable's points."""
        column = self.columns[place]
        probes = np.repeat(self.median_company, len(column.bins) + 1, axis=0)
        probes[:, place] = [*range(len(column.bins)), np.nan]
        *points, gap = np.round(self.log_odds(probes) - self.log_odds(self.median_company), 10).tolist()
        return column.bins.term(points, gap, column.has_missing_bin)


def _bin_numbers(rows: pd.DataFrame, columns: Sequence[_Column]) -> np.ndarray:
    return np.column_stack([column.bins.numbers(rows) for column in columns])


def _with_gaps(columns: Sequence[_Column]) -> list[int]:
    return [place for place, column in enumerate(columns) if column.has_missing_bin]


def _features(bin_numbers: np.ndarray, columns: Sequence[_Column]) -> np.ndarray:
    """Missing values get a flag column. LightGBM would only group them with the lowest or highest ones."""
    is_gap = np.isnan(bin_numbers)
    filled = np.where(is_gap, [column.middle for column in columns], bin_numbers)
    return np.hstack([filled, is_gap[:, _with_gaps(columns)]])
