"""What every format gives: a file's sheets, before their layout is known."""

from dataclasses import dataclass, field, replace

import numpy as np

from pipeline.ingest.reading import Issue
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.column import top_rows
from pipeline.ingest.tables.cells.grid import Grid
from pipeline.ingest.tables.cells.places import Note
from pipeline.ingest.tables.vocabulary.header_row import TOP_ROWS, find_header_row, runs_down
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary


@dataclass(frozen=True)
class Sheet:
    grid: Grid  # the rows below the header. If `runs_down`, all the rows, and the columns have no headers
    runs_down: bool = False  # each row is a line of a statement, as in print
    name: str | None = None
    place: int = 1
    notes: list[Note] = field(default_factory=list)  # its title, its name and what its number formats say
    top: list[Note] = field(default_factory=list)  # a workbook's first rows, headers and all
    is_text: bool = False  # from delimited text, where a stray delimiter can shift cells
    is_skipped: bool = False  # by --sheet or --ignore. It may still name the unit or the company


def sheet_of(grid: Grid, name: str, place: int, notes: list[Note], vocabulary: Vocabulary) -> Sheet:
    """A workbook's sheet, from all its rows."""
    top, letters = top_rows(grid.columns, TOP_ROWS), [column.letter for column in grid.columns]
    rows = [
        Note.of_row(int(number), letters, row) for number, row in zip(grid.row_numbers, top, strict=False)
    ]
    notes = [Note.at("the sheet's name", name), *notes] if name else notes
    sheet = Sheet(grid, runs_down(top, vocabulary), name or None, place, notes, rows)
    if sheet.runs_down or not len(grid):
        return sheet
    header_row = find_header_row(top, vocabulary)
    body = grid.filter(np.arange(len(grid)) >= header_row.height)
    number = grid.row_numbers[header_row.title_height]
    columns = [
        replace(column, header=header, cell=f"{column.letter}{number}")
        for header, column in zip(header_row.headers, body.columns, strict=True)
    ]
    return replace(
        sheet, grid=replace(body, columns=columns), notes=[*rows[: header_row.title_height], *notes]
    )


def hidden_sheet(name: str) -> Sheet:
    issue = Issue(codes.HIDDEN_SHEET, "It is hidden, and was not read. Name it with --sheet to read it.")
    return Sheet(Grid([], np.zeros(0, np.int64), issues=[issue]), name=name, place=0)
