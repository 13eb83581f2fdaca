"""Regressions of failure on some columns, by statsmodels."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy import optimize, special

from pipeline.modelling.extra import library
from pipeline.modelling.methods.estimate import FitError, rounded

INTERCEPT = "(intercept)"


class SeparationError(FitError):
    def __init__(self, names: list[str]) -> None:
        super().__init__(
            f"Perfect separation: failed and healthy rows do not overlap on {', '.join(names)}, so no "
            "probability can be estimated. Check that the outcome has not leaked into the figures, "
            "or use more rows or other variables."
        )


def with_intercept(columns: pd.DataFrame) -> pd.DataFrame:
    return columns.assign(**{INTERCEPT: 1.0})


def least_squares(columns: pd.DataFrame, failed: np.ndarray) -> Any:
    """Its weights are in proportion to Fisher's, and each t² is the partial F of Wilks' lambda."""
    return library("statsmodels.regression.linear_model").OLS(failed * 1.0, with_intercept(columns)).fit()


def logistic(columns: pd.DataFrame, failed: np.ndarray) -> Any:
    model = library("statsmodels.discrete.discrete_model").Logit(failed * 1.0, with_intercept(columns))
    try:
        with warnings.catch_warnings(action="ignore"):
            result = model.fit(disp=False, maxiter=50)
            is_sound = result.mle_retvals["converged"] and np.isfinite(result.bse).all()
            log_odds = result.fittedvalues.to_numpy()
    except np.linalg.LinAlgError:
        is_sound = False
    if not is_sound or (len(columns.columns) and log_odds[failed].min() > log_odds[~failed].max()):
        raise SeparationError(list(columns))
    return result


def level(index: np.ndarray, failed: np.ndarray, to_probability: Callable[..., Any] = special.expit) -> float:
    """What must be added to the index for the mean probability to be the failure rate."""

    def excess(shift: float) -> float:
        return float(to_probability(shift + index).mean() - failed.mean())

    return float(optimize.brentq(excess, -index.max() - 40, -index.min() + 40, maxiter=500))


def coefficient_tests(result: Any, name: str, spread: float = 1.0) -> dict[str, float]:
    """`spread` is what the column was divided by."""
    return {
        "coefficient": rounded(result.params[name] / spread),
        "standard_error": rounded(result.bse[name] / spread),
        "p_value": rounded(result.pvalues[name], 3),
    }


def model_tests(result: Any) -> dict[str, float]:
    return {
        "pseudo_r_squared": rounded(result.prsquared, 4),
        "likelihood_ratio": rounded(result.llr),
        "p_value": rounded(result.llr_pvalue, 3),
    }


def inflation_factors(columns: pd.DataFrame) -> pd.Series:
    """Each column's VIF."""
    return pd.Series(np.diag(np.linalg.pinv(columns.corr())), columns.columns)
