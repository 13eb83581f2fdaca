"""What every format gives: a file's sheets, before their layout is known."""

from dataclasses import dataclass, field

from pipeline.ingest.tables.cells.grid import Grid


@dataclass(frozen=True)
class Sheet:
    grid: Grid  # the rows below the header. If `runs_down`, all the rows, and the columns have no headers
    runs_down: bool = False  # each row is a line of a statement, as in print
    name: str | None = None
    place: int = 1
    notes: list[str] = field(default_factory=list)  # text around the table, which is never stored
    top: list[list[str]] = field(default_factory=list)  # a workbook's first rows, headers and all
    is_text: bool = False  # from delimited text, where a stray delimiter can shift cells
    is_skipped: bool = False  # --sheet names another, so only the first rows were loaded
