"""The limits beyond which a value counts as an outlier."""

from typing import Literal

import pandas as pd

Outliers = Literal["quartiles", "sigma", "percentiles", "keep"]


def limits(values: pd.Series, rule: Outliers) -> tuple[float, float] | None:
    """1.5 interquartile ranges past the quartiles, 3 sigma from the mean, or the outer 1% of each side."""
    match rule:
        case "quartiles":
            low, high = values.quantile([0.25, 0.75])
            return low - 1.5 * (high - low), high + 1.5 * (high - low)
        case "sigma":
            return values.mean() - 3 * values.std(), values.mean() + 3 * values.std()
        case "percentiles":
            return values.quantile(0.01), values.quantile(0.99)
    return None


def is_outlier(values: pd.Series, rule: Outliers) -> pd.Series:
    low, high = limits(values, rule) or (values.min(), values.max())
    return (values < low) | (values > high)
