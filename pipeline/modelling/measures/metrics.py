"""How well verdicts, scores and probabilities tell failed from healthy.

These need only scipy, so that models can be measured without the `fit` extra.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

# With fewer companies, chance alone gives a stability index high enough to look like a shift.
FEWEST_FOR_STABILITY = 200


def _share(part: int, whole: int) -> float | None:
    return part / whole if whole else None


@dataclass(frozen=True)
class Classification:
    """The classification matrix. An ambiguous verdict is neither right nor an error."""

    failures_caught: int
    missed_failures: int
    healthy_passed: int
    false_alarms: int
    failed_ambiguous: int = 0
    healthy_ambiguous: int = 0

    @classmethod
    def of(cls, failed: np.ndarray, verdicts: pd.Series) -> "Classification":
        def count(is_in_class: np.ndarray, *names: str) -> int:
            return int(verdicts[is_in_class].isin(names).sum())

        return cls(
            failures_caught=count(failed, "distressed"),
            missed_failures=count(failed, "healthy"),
            healthy_passed=count(~failed, "healthy"),
            false_alarms=count(~failed, "distressed"),
            failed_ambiguous=count(failed, "grey", "ambiguous"),
            healthy_ambiguous=count(~failed, "grey", "ambiguous"),
        )

    def rates(self) -> dict[str, float | None]:
        """Asymmetry is positive where healthy companies are the better recognised."""
        failed = self.failures_caught + self.missed_failures + self.failed_ambiguous
        healthy = self.healthy_passed + self.false_alarms + self.healthy_ambiguous
        caught, passed = _share(self.failures_caught, failed), _share(self.healthy_passed, healthy)
        return {
            "failed_accuracy": caught,
            "healthy_accuracy": passed,
            "accuracy": _share(self.failures_caught + self.healthy_passed, failed + healthy),
            "mean_accuracy": None if caught is None or passed is None else (caught + passed) / 2,
            "asymmetry": None if caught is None or passed is None else passed - caught,
            "missed_failure_rate": _share(self.missed_failures, failed),
            "false_alarm_rate": _share(self.false_alarms, healthy),
            "error_rate": _share(self.missed_failures + self.false_alarms, failed + healthy),
            "ambiguous_share": _share(self.failed_ambiguous + self.healthy_ambiguous, failed + healthy),
        }


@dataclass(frozen=True)
class Roc:
    """For each threshold, highest first: the failed and the healthy rows with a risk at or above it."""

    thresholds: np.ndarray
    caught: np.ndarray
    false_alarms: np.ndarray

    @classmethod
    def of(cls, failed: np.ndarray, risk: np.ndarray) -> "Roc":
        negated, places = np.unique(-risk, return_inverse=True)
        return cls(-negated, np.bincount(places, failed).cumsum(), np.bincount(places, ~failed).cumsum())

    @property
    def caught_rate(self) -> np.ndarray:
        return self.caught / self.caught[-1]

    @property
    def false_alarm_rate(self) -> np.ndarray:
        return self.false_alarms / self.false_alarms[-1]

    @property
    def ks(self) -> float:
        return float(np.abs(self.caught_rate - self.false_alarm_rate).max())

    @property
    def average_precision(self) -> float:
        precision = self.caught / (self.caught + self.false_alarms)
        return float(np.diff(self.caught_rate, prepend=0) @ precision)


def auc(failed: np.ndarray, risk: np.ndarray) -> float:
    failures = failed.sum()
    return float((stats.rankdata(risk)[failed].mean() - (failures + 1) / 2) / (len(failed) - failures))


def auc_variance(failed: np.ndarray, risk: np.ndarray) -> float:
    """DeLong's."""
    ranks, variance = stats.rankdata(risk), 0.0
    for group in (failed, ~failed):
        others_below = (ranks[group] - stats.rankdata(risk[group])) / (~group).sum()
        variance += others_below.var(ddof=1) / group.sum()
    return variance


def jeffreys_p(failures: Any, companies: Any, pd_given: Any) -> Any:
    """The chance that the true rate is no higher than the one given. A small one says that it is too low."""
    return stats.beta.cdf(pd_given, failures + 0.5, companies - failures + 0.5)


def auc_interval(failed: np.ndarray, risk: np.ndarray) -> tuple[float, float]:
    """At 95%."""
    centre, margin = auc(failed, risk), float(stats.norm.ppf(0.975) * np.sqrt(auc_variance(failed, risk)))
    return max(centre - margin, 0.0), min(centre + margin, 1.0)


def ranking(failed: np.ndarray, risk: np.ndarray) -> dict[str, float | None]:
    """All None if either class has fewer than two rows."""
    names = ("auc", "auc_low", "auc_high", "gini", "ks", "average_precision")
    if min(failed.sum(), (~failed).sum()) < 2:
        return dict.fromkeys(names)
    area, curve = auc(failed, risk), Roc.of(failed, risk)
    figures = (area, *auc_interval(failed, risk), 2 * area - 1, curve.ks, curve.average_precision)
    return dict(zip(names, figures, strict=True))


def measure(failed: np.ndarray, scores: pd.DataFrame) -> dict[str, float | None]:
    """Every figure of a league table's row, on the rows that have a score."""
    is_scored = scores["risk"].notna().to_numpy()
    failed, scores = failed[is_scored], scores[is_scored]
    matrix = Classification.of(failed, scores["verdict"])
    has_pd = scores["pd"].notna().any()
    return {
        "statements": len(failed),
        "failures": int(failed.sum()),
        "coverage": _share(len(failed), len(is_scored)),
        "exact_share": _share(int(scores["is_exact"].sum()), len(failed)),
        **ranking(failed, scores["risk"].to_numpy(float)),
        **matrix.rates(),
        # For a model that gives no verdicts the counts are None, since 0 would read as no errors.
        **(vars(matrix) if scores["verdict"].notna().any() else dict.fromkeys(vars(matrix))),
        "failure_rate": _share(int(failed.sum()), len(failed)),
        "mean_pd": float(scores["pd"].mean()) if has_pd else None,
        "brier": float(((scores["pd"] - failed) ** 2).mean()) if has_pd else None,
    }


def calibration(failed: np.ndarray, pds: pd.Series, grades: dict[str, float]) -> pd.DataFrame:
    """One row per grade that has statements: the probability given, and the share that failed."""
    grade = pd.cut(pds, [-1, *grades.values()], labels=list(grades))
    rows = pd.DataFrame({"grade": grade, "pd": pds, "failed": failed}).groupby("grade", observed=True)
    table = rows.agg(statements=("pd", "size"), failures=("failed", "sum"), mean_pd=("pd", "mean"))
    # Jeffreys' interval keeps some width even when nobody, or everybody, failed.
    rate = stats.beta(table["failures"] + 0.5, table["statements"] - table["failures"] + 0.5)
    return table.assign(
        failure_rate=table["failures"] / table["statements"],
        failure_rate_low=np.where(table["failures"] == 0, 0, rate.ppf(0.025)),
        failure_rate_high=np.where(table["failures"] == table["statements"], 1, rate.ppf(0.975)),
    ).reset_index()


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
