"""What every layout gives: a row for each record, and a column for each of its fields."""

from dataclasses import dataclass, field, fields, replace

import numpy as np
import pyarrow as pa

from pipeline.ingest.reading import Issue
from pipeline.ingest.tables.cells.arrays import Indexes, Mask
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.grid import Grid
from pipeline.ingest.tables.cells.places import Finding, Note
from pipeline.ingest.tables.vocabulary.companies import Title


@dataclass(frozen=True)
class Owner:
    """Whose figures a heading says they are."""

    title: Title = field(default_factory=Title)
    is_stated: bool = True  # False if the id was taken over from above, another sheet or --company


@dataclass(frozen=True)
class Pieces:
    """Where each row of a printed sheet came from.

    A statement that gives a line two amounts is cut into several rows, for the proof to choose from.
    """

    statement: Indexes  # the same for all the rows of one statement
    block: Indexes
    letter: np.ndarray  # of its column
    last_row: Indexes
    is_annex: Mask  # from a cash flow, a note or an analysis
    owner: np.ndarray

    def filter(self, keep: Mask) -> "Pieces":
        return Pieces(*(getattr(self, each.name)[keep] for each in fields(self)))


@dataclass(frozen=True)
class Records:
    grid: Grid
    notes: list[Note] = field(default_factory=list)  # titles and remarks that are about all the rows
    layout: str = "a row for each record"
    findings: list[Finding] = field(default_factory=list)
    owner: Owner = field(default_factory=Owner)  # unless `pieces` has one for each row
    has_only_opening_figures: bool = False  # last year's columns are all `prior_*`, as krscore exports them
    # These have a value for each row.
    block_notes: pa.Array | None = None  # the text that names the unit of its part of the sheet
    is_last_year: Mask | None = None  # the amounts are last year's, but the dates are not yet moved back
    is_restated: Mask | None = None
    pieces: Pieces | None = None

    def __len__(self) -> int:
        return len(self.grid)

    @property
    def columns(self) -> list[Column]:
        return self.grid.columns

    def with_columns(self, columns: list[Column]) -> "Records":
        return replace(self, grid=replace(self.grid, columns=columns))

    def with_issues(self, *issues: Issue) -> "Records":
        return replace(self, grid=replace(self.grid, issues=[*self.grid.issues, *issues]))

    def filter(self, keep: Mask) -> "Records":
        if keep.all():
            return self
        return replace(
            self,
            grid=self.grid.filter(keep),
            block_notes=None if self.block_notes is None else self.block_notes.filter(keep),
            is_last_year=None if self.is_last_year is None else self.is_last_year[keep],
            is_restated=None if self.is_restated is None else self.is_restated[keep],
            pieces=self.pieces and self.pieces.filter(keep),
        )
