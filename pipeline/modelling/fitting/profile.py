"""What each ratio says alone (Pociecha, section 4.3), and its path to failure (Antonowicz 2010)."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from pipeline.errors import UsageError
from pipeline.modelling.measures.metrics import Roc, auc
from pipeline.modelling.methods.bins import Bins
from pipeline.modelling.methods.candidates import candidates
from pipeline.modelling.methods.evidence import Evidence
from pipeline.modelling.methods.outliers import is_outlier
from pipeline.modelling.samples.sample import Sample

_FEWEST = 3
_YEARS_BEFORE_FAILURE = 4


def profile_ratios(sample: Sample, variables: Sequence[str] = (), groups: Sequence[str] = ()) -> pd.DataFrame:
    """One row per ratio, the highest Gini first."""
    sample.require_outcomes(_FEWEST, "A profile")
    names = candidates(sample, variables, groups, categories=False)
    table = pd.DataFrame([_profile(sample, name) for name in names])
    return table.sort_values("gini", ascending=False, kind="stable", ignore_index=True)


def profile_correlations(
    sample: Sample, variables: Sequence[str] = (), groups: Sequence[str] = ()
) -> pd.DataFrame:
    """One row per pair of ratios, the closest first."""
    columns = sample.rows[candidates(sample, variables, groups, categories=False)]
    first, second = np.triu_indices(len(columns.columns), k=1)
    pairs = pd.DataFrame(
        {
            "ratio": columns.columns[first],
            "other_ratio": columns.columns[second],
            "pearson": columns.corr().to_numpy()[first, second],
            # Ranked once, where corr("spearman") would rank again for every pair with gaps.
            "spearman": columns.rank().corr().to_numpy()[first, second],
        }
    )
    return pairs.sort_values("spearman", key=np.abs, ascending=False, kind="stable", ignore_index=True)


def profile_paths(sample: Sample, variables: Sequence[str] = (), groups: Sequence[str] = ()) -> pd.DataFrame:
    """One row per ratio, sector and year before failure. Companies that never fail have no such year."""
    sample.require_outcomes(1, "A path to failure")
    rows = sample.rows.assign(years_to_failure=_years_to_failure(sample))
    rows = rows[~(rows["years_to_failure"] > _YEARS_BEFORE_FAILURE)]
    by_sector = pd.concat([rows.assign(sector="all"), rows[rows["sector"].notna()]])
    stages = by_sector.groupby(["sector", "years_to_failure"], dropna=False)
    table = pd.DataFrame(
        {"ratio": name, "sector": sector, "years_to_failure": years, **_summary(values.dropna())}
        for name in candidates(sample, variables, groups, categories=False)
        for (sector, years), values in stages[name]
    )
    return table.astype({"years_to_failure": "Int64"})


def _years_to_failure(sample: Sample) -> pd.Series:
    rows = sample.rows
    if "years_to_failure" in rows:
        return rows["years_to_failure"]
    if rows["year"].isna().all():
        raise UsageError(f"Paths need each statement's company and period, which {sample.origin} lacks.")
    # A table gives no dates of failure: the last statement labelled as failed is taken as the year before.
    last_year = rows["year"].where(rows["failed"]).groupby(rows["company_id"]).transform("max")
    return (last_year - rows["year"] + 1).mask(rows["year"] > last_year, np.inf)


def _summary(values: pd.Series) -> dict[str, Any]:
    return {
        "statements": len(values),
        "lower_quartile": values.quantile(0.25),
        "median": values.median(),
        "upper_quartile": values.quantile(0.75),
        "mean": values.mean(),
        "mean_without_outliers": values[~is_outlier(values, "quartiles")].mean(),
    }


def _profile(sample: Sample, name: str) -> dict[str, Any]:
    values = sample.rows[name]
    failed, healthy = values[sample.failed].dropna(), values[~sample.failed].dropna()
    row: dict[str, Any] = {"ratio": name, "coverage": values.notna().mean(), "gini": None}
    if min(len(failed), len(healthy)) < _FEWEST:
        return row
    evidence = Evidence.of(Bins.at_quantiles(values, 10), sample.rows, sample.failed)
    row |= _as_classifier(values.dropna().to_numpy(), sample.failed[values.notna()])
    row["information_value"] = evidence.information_value
    # scipy warns of a constant or tiny group, and gives NaN, which is the right answer.
    with warnings.catch_warnings(action="ignore"):
        for group, members in (("failed", failed), ("healthy", healthy)):
            row |= {f"{group}_{figure}": value for figure, value in _shape(members).items()}
        row["means_p"] = stats.ttest_ind(failed, healthy, equal_var=False).pvalue
        row["variances_p"] = stats.levene(failed, healthy).pvalue
        row["mann_whitney_p"] = stats.mannwhitneyu(failed, healthy).pvalue
    return row


def _shape(values: pd.Series) -> dict[str, Any]:
    return {
        "mean": values.mean(),
        "median": values.median(),
        "variance": values.var(),
        "skewness": values.skew(),
        "skewness_p": stats.skewtest(values).pvalue,
        "sigma_outliers": int(is_outlier(values, "sigma").sum()),
        "quartile_outliers": int(is_outlier(values, "quartiles").sum()),
    }


def _as_classifier(values: np.ndarray, failed: np.ndarray) -> dict[str, Any]:
    """The ratio alone, at the cut-off that gives the highest mean accuracy."""
    gini = 2 * auc(failed, values) - 1
    turn = 1 if gini > 0 else -1
    curve = Roc.of(failed, turn * values)
    best = (curve.caught_rate - curve.false_alarm_rate).argmax()
    return {
        "gini": abs(gini),
        "distressed_when": "at_least" if turn > 0 else "at_most",
        "cut_off": turn * curve.thresholds[best],
        "failed_accuracy": curve.caught_rate[best],
        "healthy_accuracy": 1 - curve.false_alarm_rate[best],
    }
