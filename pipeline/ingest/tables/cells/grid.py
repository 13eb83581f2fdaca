"""A table's cells, whatever format they came in."""

from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from pipeline.home.settings import Limits
from pipeline.ingest.containers.streams import MB
from pipeline.ingest.reading import Code, Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask
from pipeline.ingest.tables.cells.column import Column


@dataclass(frozen=True)
class MisshapenRow:
    number: int
    cells: list[str]
    fault: str
    code: Code = codes.MISSHAPEN_ROW


@dataclass(frozen=True)
class Sheet:
    """The rows below the header. If `runs_down`, all the rows, and the columns have no headers."""

    columns: list[Column]
    row_numbers: NDArray[np.int64]
    name: str | None = None
    place: int = 1
    notes: list[str] = field(default_factory=list)  # text around the table: searched for a unit, never shown
    misshapen: list[MisshapenRow] = field(default_factory=list)
    issues: list[Issue] = field(default_factory=list)
    # Each row is a line of a statement, as in print.
    runs_down: bool = False
    is_reshaped: bool = False  # from another layout, so it has no totals or remarks among its rows
    is_skipped: bool = False  # --sheet names another, so only the first rows were loaded
    top: list[list[str]] = field(default_factory=list)  # a workbook's first rows, headers and all
    is_text: bool = False  # from delimited text, where a stray delimiter can shift cells
    has_only_opening_figures: bool = False  # last year's columns are all `prior_*`, as krscore exports them
    # These have a value for each row.
    block_notes: pa.Array | None = None  # the text that names the unit of its part of the sheet
    is_last_year: Mask | None = None  # the amounts are last year's, but the dates are not yet moved back

    def __len__(self) -> int:
        return len(self.row_numbers)

    def filter(self, keep: Mask) -> "Sheet":
        if keep.all():
            return self
        columns = [column.filter(keep) for column in self.columns]
        return replace(
            self,
            columns=columns,
            row_numbers=self.row_numbers[keep],
            block_notes=None if self.block_notes is None else self.block_notes.filter(keep),
            is_last_year=None if self.is_last_year is None else self.is_last_year[keep],
        )


def check_size(size: int, limits: Limits) -> None:
    if size > limits.table_mb * MB:
        detail = f"Unpacked, the table is over {limits.table_mb:g} MB. Split it, or raise limits.table_mb."
        raise RefusalError(codes.TABLE_TOO_LARGE, detail)
