"""How far a distribution has moved."""

import numpy as np
from numpy.typing import ArrayLike


def psi(expected_counts: ArrayLike, actual_counts: ArrayLike) -> float:
    """The population stability index: under 0.1 is stable by custom, and over 0.25 has shifted.

    It is always finite: a bin that is empty on one side counts half a row there, and with no rows
    on a side there is no shift to measure.
    """
    expected, actual = np.asarray(expected_counts, float), np.asarray(actual_counts, float)
    if expected.shape != actual.shape:
        raise ValueError("The two distributions need the same bins.")
    if not (expected.any() and actual.any()):
        return 0.0
    is_used = (expected > 0) | (actual > 0)
    before, after = _shares(expected[is_used]), _shares(actual[is_used])
    return float(np.sum((after - before) * np.log(after / before)))


def _shares(counts: np.ndarray) -> np.ndarray:
    counts = np.where(counts > 0, counts, 0.5)
    return counts / counts.sum()
