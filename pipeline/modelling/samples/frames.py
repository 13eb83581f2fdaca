"""A sample from columns that already hold the ratios."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from pipeline.catalogue.flags import ABSENT_BITS
from pipeline.catalogue.ratios import ATTRIBUTES, RATIOS, lines_behind
from pipeline.errors import UsageError
from pipeline.modelling.samples.sample import Sample, absent_bits

_FAILED = {"1", "true", "yes", "tak"}
_HEALTHY = {"0", "false", "no", "nie"}


def sample_from_frame(
    frame: pd.DataFrame,
    label: str,
    *,
    failed_value: str | int | None = None,
    variables: Sequence[str] = (),
    fold_column: str | None = None,
    horizon_years: int | None = None,
    origin: str = "data frame",
) -> Sample:
    """Columns named after ratios and attributes are read, and any others only if `variables` lists them."""
    if absent := [name for name in (label, fold_column, *variables) if name and name not in frame]:
        raise UsageError(f"{origin} has no column {absent[0]!r}.")
    if label in variables:
        raise UsageError(f"{label} is the outcome, so it cannot also be a variable.")
    frame = frame.reset_index(drop=True)
    given = frame.drop(columns=label)
    numeric = dict.fromkeys([*RATIOS, *variables, "total_assets", "year"])
    columns = {name: _numbers(given[name]) if name in given else np.nan for name in numeric}
    for name in ATTRIBUTES:
        columns.setdefault(name, given.get(name, pd.Series(index=frame.index)).astype("str"))
    period_end = pd.to_datetime(given.get("period_end", pd.Series(index=frame.index)), errors="coerce")
    row_names = pd.Series([f"row-{number + 1}" for number in frame.index], dtype="str")
    columns["company_id"] = given.get("company_id", row_names).astype("str").fillna(row_names)
    rows = pd.DataFrame(
        columns
        | {"period_end": period_end, "is_empty": False, "zero_flags": 0, "plus_flags": 0, "minus_flags": 0}
    )
    rows = rows.assign(year=rows["year"].fillna(period_end.dt.year), absent_flags=_absent_flags(rows))
    if fold_column:
        rows = rows.assign(fold=frame[fold_column])
    own_variables = tuple(name for name in variables if name not in RATIOS)
    sample = Sample(rows, origin, horizon_years, own_variables=own_variables)
    return with_outcomes(sample, frame[label], failed_value)


def with_outcomes(sample: Sample, labels: pd.Series, failed_value: str | int | None) -> Sample:
    """Marks the failed rows, and leaves out those with no label."""
    words = labels.astype("str").str.strip().str.lower().str.replace(r"[.,]0+$", "", regex=True).fillna("")
    seen = set(words) - {""}
    failed_words = _FAILED if failed_value is None else {str(failed_value).lower()}
    is_clear = seen <= _FAILED | _HEALTHY if failed_value is None else len(seen - failed_words) <= 1
    if not is_clear:
        raise UsageError(
            f"The column {labels.name!r} has {len(seen)} different values. It must hold 1 for failed and "
            "0 for healthy, or two other values with --failed-value naming the first."
        )
    rows = sample.rows.assign(failed=words.isin(failed_words).to_numpy())
    labelled = replace(sample, rows=rows, definition={"label": str(labels.name)})
    return labelled.where(words != "", "with no label")


def _numbers(column: pd.Series) -> pd.Series:
    try:
        return column.astype(float).replace([np.inf, -np.inf], np.nan)
    except (TypeError, ValueError):
        raise UsageError(f"The column {column.name!r} must hold numbers.") from None


def _absent_flags(rows: pd.DataFrame) -> np.ndarray:
    """A line counts as stated in a row if any ratio that needs it has a value there."""
    stated = np.zeros(len(rows), np.int64)
    for name in RATIOS:
        stated |= np.where(rows[name].notna(), absent_bits([name, *lines_behind(name)]), 0)
    return absent_bits(ABSENT_BITS) & ~stated
