"""A sample: statements with their ratios and what became of the company."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pipeline.catalogue.flags import ABSENT_BITS
from pipeline.errors import KrscoreError, UsageError

# The NBP leaves these out: their accounts, or the law on their insolvency, are of another kind.
EXCLUDED_SECTORS = ("agriculture", "finance", "public_administration", "households", "extraterritorial")

ONLY_EXTRACTS = (
    "Every failure comes from KRS extracts, which may miss two thirds of insolvencies. The failure rate is "
    "then too low. Load a table of notices from the insolvency register (KRZ)."
)


class TooLittleDataError(KrscoreError):
    """The sample has too few failed or healthy rows for the task."""


@dataclass(frozen=True, eq=False)
class Sample:
    """`rows` has the columns of the `ratios` table, `total_assets` and `failed`."""

    rows: pd.DataFrame
    origin: str
    horizon_years: int | None = None
    definition: Mapping[str, Any] = field(default_factory=dict)  # how the rows were chosen and labelled
    left_out: Mapping[str, int] = field(default_factory=dict)  # rows, by reason
    series: Mapping[str, Mapping[int, float]] = field(default_factory=dict)  # macroeconomic, by year
    own_variables: tuple[str, ...] = ()  # columns other than ratios that the caller offers as variables
    has_only_extracts: bool = False  # no table of events gives any of its failures

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def failed(self) -> np.ndarray:
        return self.rows["failed"].to_numpy(bool)

    @property
    def failures(self) -> int:
        return int(self.failed.sum())

    @property
    def failure_rate(self) -> float:
        return self.failures / len(self)

    @cached_property
    def digest(self) -> str:
        """The same for two files that hold the same companies and outcomes."""
        keys = sorted(zip(self.rows["company_id"], self.failed.tolist(), strict=True))
        return hashlib.sha256(repr(keys).encode()).hexdigest()[:16]

    def states(self, lines: Iterable[str]) -> pd.Series:
        """Whether each row has all these lines, with no stand-in."""
        return self.rows["absent_flags"] & absent_bits(lines) == 0

    def where(self, is_kept: np.ndarray | pd.Series, reason: str | None = None) -> "Sample":
        """Some of the rows. With a reason, the others are counted in `left_out`."""
        rows = self.rows[np.asarray(is_kept, bool)].reset_index(drop=True)
        dropped = {reason: len(self) - len(rows)} if reason and len(rows) < len(self) else {}
        return replace(self, rows=rows, left_out={**self.left_out, **dropped})

    def in_segment(self, sectors: Sequence[str] = (), sizes: Sequence[str] = ()) -> "Sample":
        """By default every sector that the NBP keeps; `all` keeps the others too."""
        sector = self.rows["sector"]
        if not sectors:
            sample = self.where(~sector.isin(EXCLUDED_SECTORS), "in an excluded sector")
        elif "all" in sectors:
            sample = self
        else:
            _require_present("sector", sectors, {*sector.dropna(), *self.rows["sector_group"].dropna()})
            is_chosen = sector.isin(sectors) | self.rows["sector_group"].isin(sectors)
            sample = self.where(is_chosen, "in another sector")
        if sizes:
            _require_present("size", sizes, set(self.rows["size_class"].dropna()))
            sample = sample.where(sample.rows["size_class"].isin(sizes), "of another size")
        chosen = {name: list(values) for name, values in (("sectors", sectors), ("sizes", sizes)) if values}
        return replace(sample, definition={**self.definition, **chosen})

    def as_rated(self) -> "Sample":
        """The sectors that get the status `rated`."""
        return self.where(self.rows["sector"] != "finance", "in the financial sector")

    def in_last_year(self) -> "Sample":
        """The companies that reached the horizon's last year."""
        return self.where(~(self.rows["years_to_failure"] < (self.horizon_years or 1)), "that failed earlier")

    def in_years(self, first: int | None = None, last: int | None = None) -> "Sample":
        """The statements whose periods end in these years."""
        if first is None and last is None:
            return self
        if len(self) and self.rows["year"].isna().all():
            raise UsageError(f"{self.origin} gives no periods, so it cannot be divided by year.")
        return self.where(self.rows["year"].between(first or 0, last or 9999), "in another year")

    def require_outcomes(self, fewest: int, purpose: str) -> None:
        healthy = len(self) - self.failures
        if min(self.failures, healthy) < fewest:
            left_out = f" Left out: {self.describe_left_out()}." if self.left_out else ""
            raise TooLittleDataError(
                f"{purpose} needs at least {fewest} failed and {fewest} healthy rows, "
                f"and there are {self.failures} failed and {healthy} healthy.{left_out}"
            )

    def describe_left_out(self) -> str:
        return ", ".join(f"{rows:,} {reason}" for reason, rows in self.left_out.items())

    def describe(self) -> dict[str, Any]:
        """What a model file records of its data."""
        years = self.rows["year"].dropna()
        span = {"first_year": int(years.min()), "last_year": int(years.max())} if len(years) else {}
        return {
            "origin": self.origin,
            "digest": self.digest,
            "statements": len(self),
            "failures": self.failures,
            **span,
            **self.definition,
        }


def absent_bits(names: Iterable[str]) -> int:
    return sum(ABSENT_BITS.get(name, 0) for name in set(names))


def _require_present(kind: str, asked: Sequence[str], present: set[str]) -> None:
    if absent := [name for name in asked if name not in present]:
        known = ", ".join(sorted(present)) or "none"
        raise UsageError(f"No company in the sample is of the {kind} {absent[0]!r}. It has: {known}.")
