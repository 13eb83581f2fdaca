"""A variable cut into numbered bins, exactly as the SQL of a model file cuts it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from pipeline.catalogue.model import Term
from pipeline.modelling.measures.scoring import values_or_sides
from pipeline.modelling.methods.candidates import categories_of, is_category
from pipeline.modelling.methods.estimate import rounded

# A category, or the missing value, needs this many rows to get a bin of its own.
FEWEST_ROWS = 30


@dataclass(frozen=True)
class Bins:
    """Libraries see only bin numbers, so their own conventions about edges never matter."""

    name: str
    edges: tuple[float, ...] = ()  # upper, included
    categories: tuple[str, ...] = ()
    takes_sides: bool = False

    @classmethod
    def at_quantiles(cls, column: pd.Series, count: int) -> "Bins":
        """For an attribute, a bin for each of its common categories."""
        name = str(column.name)
        if is_category(name):
            rows = categories_of(column).value_counts()
            return cls(name, categories=tuple(sorted(rows.index[rows >= FEWEST_ROWS])))
        values = column.dropna().to_numpy(float)
        quantiles = np.quantile(values, np.arange(1, count) / count, method="lower") if len(values) else []
        edges = sorted({rounded(quantile, 3) for quantile in quantiles})
        return cls(name, tuple(edge for edge in edges if values.min() <= edge < values.max()))

    @classmethod
    def for_a_term(cls, column: pd.Series, count: int, *, missing_bin: bool = True) -> "Bins":
        """Without a bin for no value, a term puts a ratio that has only a side into an end bin."""
        takes_sides = not missing_bin or column.isna().sum() < FEWEST_ROWS
        return replace(cls.at_quantiles(column, count), takes_sides=takes_sides)

    def __len__(self) -> int:
        return len(self.categories) or len(self.edges) + 1

    def keeping(self, places: Iterable[int]) -> "Bins":
        """Merged, so that only the edges at these places remain."""
        return replace(self, edges=tuple(self.edges[place] for place in places))

    def numbers(self, rows: pd.DataFrame) -> np.ndarray:
        """Each row's bin; NaN for no value or an unknown category."""
        if is_category(self.name):
            places = {category: float(place) for place, category in enumerate(self.categories)}
            return categories_of(rows[self.name]).map(places).to_numpy(float)
        values = values_or_sides(rows, self.name) if self.takes_sides else rows[self.name].to_numpy(float)
        return np.where(np.isnan(values), np.nan, np.searchsorted(self.edges, values, side="left"))

    def places(self, rows: pd.DataFrame) -> np.ndarray:
        """Each row's bin, with one more bin for no value."""
        return np.nan_to_num(self.numbers(rows), nan=len(self)).astype(int)

    def term(self, points: Sequence[float], gap: float, has_missing_bin: bool) -> Term:
        """Neighbours with equal points become one bin. `gap` is the points for a missing value."""
        fields: dict[str, Any] = {"missing" if has_missing_bin else "stand_in": gap + 0.0}
        points = [each + 0.0 for each in points]  # never -0.0
        if self.categories:
            return Term(categories=dict(zip(self.categories, points, strict=True)), **fields)
        steps = zip([*self.edges, math.inf], points, [*points[1:], None], strict=True)
        return Term(bins={edge: here for edge, here, following in steps if here != following}, **fields)
