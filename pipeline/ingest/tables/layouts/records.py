"""What every layout gives: a row for each record, and a column for each of its fields."""

from dataclasses import dataclass, field, replace

import pyarrow as pa

from pipeline.ingest.tables.cells.arrays import Mask
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.grid import Grid


@dataclass(frozen=True)
class Records:
    grid: Grid
    notes: list[str] = field(default_factory=list)  # titles and remarks that are about all the rows
    has_only_opening_figures: bool = False  # last year's columns are all `prior_*`, as krscore exports them
    # These have a value for each row.
    block_notes: pa.Array | None = None  # the text that names the unit of its part of the sheet
    is_last_year: Mask | None = None  # the amounts are last year's, but the dates are not yet moved back

    def __len__(self) -> int:
        return len(self.grid)

    @property
    def columns(self) -> list[Column]:
        return self.grid.columns

    def with_columns(self, columns: list[Column]) -> "Records":
        return replace(self, grid=replace(self.grid, columns=columns))

    def filter(self, keep: Mask) -> "Records":
        if keep.all():
            return self
        return replace(
            self,
            grid=self.grid.filter(keep),
            block_notes=None if self.block_notes is None else self.block_notes.filter(keep),
            is_last_year=None if self.is_last_year is None else self.is_last_year[keep],
        )
