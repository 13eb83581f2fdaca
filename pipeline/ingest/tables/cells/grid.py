"""Columns of cells with their row numbers, and what was wrong with them so far."""

from dataclasses import dataclass, field, replace

from pipeline.home.settings import Limits
from pipeline.ingest.containers.streams import MB
from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Indexes, Mask
from pipeline.ingest.tables.cells.column import Column

MOST_COLUMNS = 16_384  # as in Excel


@dataclass(frozen=True)
class MisshapenRow:
    number: int
    cells: list[str]
    fault: str


@dataclass(frozen=True)
class Grid:
    columns: list[Column]
    row_numbers: Indexes
    misshapen: list[MisshapenRow] = field(default_factory=list)
    issues: list[Issue] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def filter(self, keep: Mask) -> "Grid":
        if keep.all():
            return self
        columns = [column.filter(keep) for column in self.columns]
        return replace(self, columns=columns, row_numbers=self.row_numbers[keep])


def check_size(size: int, limits: Limits) -> None:
    if size > limits.table_mb * MB:
        detail = f"Unpacked, the table is over {limits.table_mb:g} MB. Split it, or raise limits.table_mb."
        raise RefusalError(codes.TABLE_TOO_LARGE, detail)
