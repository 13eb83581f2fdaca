"""Leaves out the sheets, rows and columns that --ignore names."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pipeline.ingest.tables.formats.sheet import Sheet

_PLACE = re.compile(
    r"(?:(?P<sheet>.+)!)?(?:(?P<first>[0-9]{1,9})(?:[:-](?P<last>[0-9]{1,9}))?|(?P<letter>[A-Z]{1,3}))"
)


def without_ignored(sheets: list[Sheet], places: Sequence[str]) -> list[Sheet]:
    """A place is a sheet's name; or else `12`, `12:40` or `D`, on every sheet or as in `Bilans!12`."""
    names = {_bare(sheet.name) for sheet in sheets}
    for place in places:
        if _bare(place) in names:
            sheets = [
                replace(sheet, is_skipped=True, top=[]) if _bare(sheet.name) == _bare(place) else sheet
                for sheet in sheets
            ]
        elif cells := _PLACE.fullmatch(place.strip()):
            sheets = [
                _without(sheet, cells) if _bare(cells["sheet"]) in ("", _bare(sheet.name)) else sheet
                for sheet in sheets
            ]
    return sheets


def _without(sheet: Sheet, cells: re.Match[str]) -> Sheet:
    grid = sheet.grid
    if cells["letter"]:
        # Emptied and not removed, since the other columns are told by their places.
        nothing = np.full(len(grid), -1)
        columns = [
            replace(column.take(nothing), header="") if column.letter == cells["letter"] else column
            for column in grid.columns
        ]
        return replace(sheet, grid=replace(grid, columns=columns))
    rows = range(int(cells["first"]), int(cells["last"] or cells["first"]) + 1)
    kept = grid.filter((grid.row_numbers < rows.start) | (grid.row_numbers >= rows.stop))
    return replace(
        sheet, grid=replace(kept, misshapen=[row for row in grid.misshapen if row.number not in rows])
    )


def _bare(name: str | None) -> str:
    return (name or "").strip().strip("'").casefold()
