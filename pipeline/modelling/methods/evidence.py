"""Weight of evidence: how much healthier than average the companies in each bin of a variable are."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from pipeline.modelling.measures.metrics import auc, psi
from pipeline.modelling.methods.bins import FEWEST_ROWS, Bins


@dataclass(frozen=True)
class Evidence:
    bins: Bins
    weights: np.ndarray  # one per bin, then one for a missing value
    has_missing_bin: bool
    information_value: float
    gini: float

    @classmethod
    def of(cls, bins: Bins, rows: pd.DataFrame, failed: np.ndarray) -> "Evidence":
        places = bins.places(rows)
        failures, healthy = (
            np.bincount(places[group], minlength=len(bins) + 1) for group in (failed, ~failed)
        )
        # Smoothed by 0.5 on each side, so that a bin with only one class has a finite weight.
        odds = healthy.sum() / failures.sum()
        weights = np.log((healthy / odds + 0.5) / (failures + 0.5))
        has_missing_bin = bool(failures[-1] + healthy[-1] >= FEWEST_ROWS)
        if not has_missing_bin:
            weights[-1] = 0
        # The information value is the stability index between the two classes.
        return cls(
            bins, weights, has_missing_bin, psi(healthy, failures), 2 * auc(failed, -weights[places]) - 1
        )

    def column(self, rows: pd.DataFrame) -> np.ndarray:
        return self.weights[self.bins.places(rows)]
