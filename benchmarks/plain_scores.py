"""The catalogue's formulas in vectorised pandas: a baseline, and the plain path for tests of the SQL."""

import math
import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from pipeline.catalogue.formulas import Formula
from pipeline.catalogue.lines import LINES
from pipeline.catalogue.model import Model, Term
from pipeline.catalogue.ratios import QUANTITIES, RATIOS


class PlainScorer(dict[str, Any]):
    """Works out each quantity and ratio once, when it is first read. Statements come sorted."""

    def __init__(self, statements: pd.DataFrame) -> None:
        self._company = pd.Series(pd.factorize(statements.company_id)[0])
        self._end = pd.to_datetime(statements.period_end)
        self._lines = self._annualised(statements)
        self._reach: dict[int, pd.Series] = {}
        super().__init__(
            year=self._end.dt.year,
            log10=lambda values: np.log10(values.where(values > 0)),
            cover=lambda profit, cost, cap: (profit / cost).clip(-cap, cap),
            mean=lambda values, years: self._over(np.nanmean, values, years),
            median=lambda values, years: self._over(_row_medians, values, years),
            max=lambda values, years: self._over(np.nanmax, values, years),
        )

    def __missing__(self, name: str) -> pd.Series:
        if name in RATIOS:
            formula = RATIOS[name].formula
            values = self._evaluate(formula, self)
            for divisor in formula.zero_tests:
                values = values.mask(self._evaluate(Formula(divisor), self) < 0)
            values = values.where(np.isfinite(values))
        elif name in QUANTITIES:
            quantity = QUANTITIES[name]
            values = self._evaluate(quantity.value, self).round(6) if quantity.value else self._lines[name]
            if quantity.identity:
                values = values.fillna(self._evaluate(quantity.identity, self._lines))
            for stand_in in quantity.stand_ins:
                values = values.fillna(self._evaluate(stand_in, self))
        else:
            values = pd.Series(np.nan, self._company.index)  # a company attribute, which statements lack
        self[name] = values
        return values

    def scores(self, models: Iterable[Model]) -> pd.DataFrame:
        flows = (self._lines[name].fillna(0).eq(0) for name in ("sales", "net_profit"))
        is_empty = math.prod(flows, start=self._lines["total_assets"].eq(0))
        sums = {m.id: sum((self._points(*term) for term in m.terms.items()), m.intercept) for m in models}
        return pd.DataFrame({model_id: score.mask(is_empty) for model_id, score in sums.items()})

    def _annualised(self, statements: pd.DataFrame) -> dict[str, pd.Series]:
        start = pd.to_datetime(statements.period_start)
        days = (self._end - start).dt.days + 1
        factor = (365 / days.clip(lower=89)).where(((days - 365).abs() > 15) & (days >= 28), 1)
        lines = {
            name: statements[name] * factor if line.flow else statements[name] for name, line in LINES.items()
        }
        follows = self._company.eq(self._company.shift()) & (
            (start - self._end.shift()).dt.days - 1
        ).abs().le(7)
        prior_factor = factor.shift().where(follows, 1)
        for name, line in LINES.items():
            if line.prior:
                own = statements[f"prior_{name}"] * (prior_factor if line.flow else 1)
                borrows = follows & statements["prior_sales" if line.flow else "prior_total_assets"].isna()
                lines[f"prior_{name}"] = own.mask(borrows, lines[name].shift())
        return lines

    def _over(self, statistic: Any, values: pd.Series, years: int) -> pd.Series:
        columns = [
            values.shift(back).where(self._days_back(back) <= 365.25 * years - 31) for back in range(years)
        ]
        with warnings.catch_warnings(action="ignore"):
            return pd.Series(statistic(np.column_stack(columns), axis=1)).where(values.notna())

    def _days_back(self, back: int) -> pd.Series:
        if back not in self._reach:
            days = (self._end - self._end.shift(back)).dt.days
            self._reach[back] = days.where(self._company.eq(self._company.shift(back)))
        return self._reach[back]

    def _points(self, name: str, term: Term) -> pd.Series:
        values = self[name]
        if term.bins:
            # A quotient over zero is infinite, and so falls into an end bin.
            base = next((part for part in RATIOS[name].formula.names if part in RATIOS), name)
            quotients = self._evaluate(RATIOS[base].formula, self)
            values = values.fillna(quotients.where(np.isinf(quotients)))
            points = np.append(list(term.bins.values()), np.nan)  # NaN sorts after every edge
            return pd.Series(points[np.searchsorted(list(term.bins), values)])
        if term.categories:
            by_number = {int(key): points for key, points in term.categories.items() if key.isdigit()}
            return values.map(by_number).astype(float).fillna(term.stand_in)
        return (term.weight or 0) * term.scale * values

    @staticmethod
    def _evaluate(formula: Formula, names: dict[str, Any]) -> Any:
        return eval(formula.text, {}, names)  # the catalogue's own text


def _row_medians(values: np.ndarray, axis: int) -> np.ndarray:
    """Several times faster than np.nanmedian on short rows."""
    ordered, known = np.sort(values, axis), np.isfinite(values).sum(axis)
    rows = np.arange(len(values))
    return (ordered[rows, (known - 1) // 2] + ordered[rows, known // 2]) / 2
