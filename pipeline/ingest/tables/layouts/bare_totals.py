"""Gives a heading without amounts those of the bare total, such as `Razem`, that ends its block."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from pipeline.ingest.tables.cells.arrays import Amounts, Indexes, Mask, is_filled, matches
from pipeline.ingest.tables.vocabulary.fields import DEBTS, EQUITY
from pipeline.ingest.tables.vocabulary.sections import Labels

_BARE_TOTAL = r"(?i)^\W*(?:razem|og[oó][lł]em|suma|[lł][aą]cznie|(?:sub-?)?total)\W*$"
# A heading's block ends at the next line that is as high, or higher.
_HEIGHTS = (
    (
        *(
            "total_assets",
            "equity_and_liabilities",
            "sales",
            "headline_revenue",
            "operating_costs",
            "total_revenue",
        ),
        *(
            "statutory_revenue",
            "statutory_costs",
            "business_revenue",
            "business_costs",
        ),
        *("profit_on_sales", "other_operating_income", "other_operating_costs", "operating_profit"),
        *("financial_income", "financial_costs", "pretax_profit", "income_tax", "net_profit"),
    ),
    ("fixed_assets", "current_assets", "equity", "total_liabilities", "cost_of_sales"),
    (
        "parent_equity",
        "minority_interest",
        "provisions",
        "long_term_liabilities",
        "short_term_liabilities",
        "accruals",
    ),
)
_DETAIL, _UNKNOWN = len(_HEIGHTS), len(_HEIGHTS) + 1


def are_bare_totals(texts: pa.Array) -> Mask:
    return matches(texts, _BARE_TOTAL)


def rows_of_labels(texts: pa.Array, labels: Labels, amounts: Amounts, is_heading: Mask) -> Indexes:
    """For each row, the row whose label it takes: its own, or for a bare total its heading's.

    `amounts` are those of one column, and `is_heading` marks the rows that have none in any.
    """
    depths = np.where(labels.of_row < 0, _UNKNOWN, _DETAIL)
    for depth, fields in enumerate(_HEIGHTS):
        depths[labels.are(*fields)] = depth
    is_worded = are_bare_totals(texts)
    is_total = ~is_heading & (is_worded | ~is_filled(texts))
    parts = np.where(is_total, 0, np.nan_to_num(amounts))
    sums, sizes = (np.concatenate([[0], np.cumsum(each)]) for each in (parts, np.abs(parts)))

    sides = labels.are(*EQUITY).astype(np.int64) - labels.are(*DEBTS)
    sheet = _Sheet(depths, sides, amounts, is_heading, is_total, is_worded, sums, sizes)
    sources = np.arange(len(texts))
    # From the last, so that an inner heading takes its total before the one around it looks for its own.
    for heading in np.flatnonzero(is_heading & (depths < _UNKNOWN))[::-1]:
        total = sheet.total_of(int(heading), sources)
        if total is not None:
            sources[total] = heading
    return sources


@dataclass(frozen=True)
class _Sheet:
    depths: Indexes
    sides: Indexes  # 1 for equity and -1 for debts, since neither is part of the other
    amounts: Amounts
    is_heading: Mask
    is_total: Mask
    is_worded: Mask  # a total that says so, and is not just a row without a label
    sums: Amounts  # of the rows before each, less the totals
    sizes: Amounts  # the same, without signs

    def total_of(self, heading: int, sources: Indexes) -> int | None:
        """The total that its rows add up to, or if "w tym" rows spoil the sum, an unexplained one."""
        # A detail gives its total up to the group around it, since it may be a line that was left blank.
        free = [
            row
            for row in self._last_totals(heading)
            if sources[row] == row or self.depths[sources[row]] == _DETAIL > self.depths[heading]
        ]
        if proved := [row for row in free if self._adds_up(heading, row)]:
            return proved[-1]
        if self.depths[heading] == _DETAIL:
            return None
        for row in free:
            inner = np.flatnonzero(self.is_heading[heading + 1 : row]) + heading + 1
            is_a_subtotal = any(self._adds_up(int(start), row) for start in inner)
            is_within = 0 < abs(self.amounts[row]) < self.sizes[row] - self.sizes[heading]
            if self.is_worded[row] and is_within and not is_a_subtotal:
                return row
        return None

    def _last_totals(self, heading: int) -> list[int]:
        """Those of its block that come after all its known lines."""
        totals: list[int] = []
        for row in range(heading + 1, len(self.depths)):
            if self.depths[row] <= self.depths[heading] or self.sides[row] * self.sides[heading] < 0:
                break
            if self.is_total[row]:
                totals.append(row)
            elif self.depths[row] < _UNKNOWN and not self.is_heading[row]:
                totals = []
        return totals

    def _adds_up(self, start: int, total: int) -> bool:
        parts = self.sums[total] - self.sums[start]
        rounding = min(total - start, 0.005 * abs(parts)) + 0.005
        return self.sizes[total] > self.sizes[start] and bool(abs(self.amounts[total] - parts) <= rounding)
