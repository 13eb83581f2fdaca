"""The variables that a model may choose from. Ids and stray columns are never among them."""

from collections.abc import Sequence

import pandas as pd

from pipeline.catalogue.ratios import ATTRIBUTES, RATIOS, lines_behind
from pipeline.errors import UsageError
from pipeline.modelling.methods.estimate import FitError
from pipeline.modelling.samples.sample import Sample

GROUPS = tuple(dict.fromkeys(ratio.group for ratio in RATIOS.values() if ratio.group != "weight"))

# A ratio that a sample gives only through stand-ins would mean something else on a full statement.
_LEAST_EXACT_SHARE = 0.1
_TWINS = 0.98
_ROWS_TO_COMPARE = 10_000


def candidates(
    sample: Sample, names: Sequence[str] = (), groups: Sequence[str] = (), *, categories: bool = True
) -> list[str]:
    """The named variables and the ratios of the named groups; with neither, all that the sample supports."""
    if unknown := [group for group in groups if group not in GROUPS]:
        raise UsageError(
            f"There is no group of ratios called {unknown[0]!r}. Choose from {', '.join(GROUPS)}."
        )
    for name in names:
        _require_usable(sample, name, categories)
    if names or groups:
        offered = [name for name, ratio in RATIOS.items() if ratio.group in groups]
    else:
        # Not sector medians, which use peers' later filings, nor the year, which cannot predict later years.
        offered = [name for name, ratio in RATIOS.items() if ratio.group not in ("relative", "weight")]
        offered += [name for name in ATTRIBUTES if categories and name != "year"]
        offered += sample.own_variables
    found = [name for name in [*offered, *sample.series] if _is_supported(sample, name)]
    if not (names or found):
        raise FitError(
            f"No ratio varies in {sample.origin}. It needs statement lines, "
            "or columns named as in `krscore models --ratios`."
        )
    return list(dict.fromkeys([*names, *found]))


def without_twins(sample: Sample, names: Sequence[str], kept: Sequence[str] = ()) -> list[str]:
    """Of ratios that put companies in almost the same order, only the first; and all those in `kept`."""
    rows = sample.rows.iloc[:: max(1, len(sample) // _ROWS_TO_COMPARE)]
    likeness = rows[[name for name in names if name in RATIOS]].rank(pct=True).fillna(0.5).corr().abs()
    distinct: list[str] = []
    for name in names:
        if name in kept or name not in RATIOS or not (likeness[name].reindex(distinct) > _TWINS).any():
            distinct.append(name)
    return distinct


def is_category(name: str) -> bool:
    return name in ATTRIBUTES


def categories_of(column: pd.Series) -> pd.Series:
    """As text, the way that SQL reads them."""
    return (column.astype("Int64") if column.name == "year" else column).astype("str")


def risk_direction(name: str) -> int:
    """1 where risk must rise with the variable, -1 where it must fall, 0 where it is free."""
    return {"lower": 1, "higher": -1, None: 0}[RATIOS[name].safer if name in RATIOS else None]


def _is_supported(sample: Sample, name: str) -> bool:
    is_exact = sample.rows[name].notna()
    if name in RATIOS:
        is_exact &= sample.states([name, *lines_behind(name)])
    return is_exact.mean() >= _LEAST_EXACT_SHARE and sample.rows[name].nunique() > 1


def _require_usable(sample: Sample, name: str, categories: bool) -> None:
    if name not in {*RATIOS, *ATTRIBUTES, *sample.series, *sample.own_variables}:
        raise UsageError(f"{name!r} is no ratio or attribute. `krscore models --ratios` lists the ratios.")
    if is_category(name) and not categories:
        raise UsageError(f"{name} holds categories, which only a scorecard or a boosted model takes.")
    if (values := sample.rows[name].nunique()) < 2:
        state = "is constant" if values else "has no values"
        raise FitError(f"{name} {state} in {sample.origin}, so it cannot tell failed from healthy.")
