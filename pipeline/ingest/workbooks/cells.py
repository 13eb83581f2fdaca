"""A program that prints a workbook's cells as JSON lines: one for each sheet, then one for each column.

On a damaged or vast sheet the parser can abort the whole process, so it gets a process of its own.
Arguments: bytes of memory to allow, and optionally the one sheet to read. The workbook comes on stdin.
"""

import io
import json
import sys
from contextlib import suppress
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from pipeline.ingest.workbooks.marks import Marks, Workbook

_BYTES_A_CELL = 100
_ROWS_OF_NOTES = 60


def main(memory: str, only: str | None = None) -> None:
    _limit_memory(int(memory))
    data = sys.stdin.buffer.read()
    workbook, marked = CalamineWorkbook.from_filelike(io.BytesIO(data)), Workbook(data)
    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    print(json.dumps({sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in sheets}))
    for about in sheets:
        is_visible = about.visible == SheetVisibleEnum.Visible
        is_wanted = is_visible if only is None else about.name.strip().casefold() == only.strip().casefold()
        if not is_wanted and not (is_visible and marked.is_small(about.name)):
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.height * sheet.width * _BYTES_A_CELL > int(memory):
            raise MemoryError  # fail early, because the parser can hang when it runs out
        _print_sheet(sheet, marked.marks(about.name), is_wanted)


def _limit_memory(size: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has such limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (size, size))


def _print_sheet(sheet: CalamineSheet, marks: Marks, is_wanted: bool) -> None:
    """Prints the sheet. An unwanted one is cut to its first rows, which may still name the unit."""
    top, left = sheet.start or (0, 0)
    grid: list[list[Any]] = sheet.to_python(nrows=None if is_wanted else _ROWS_OF_NOTES)
    for (row, column), currency in [*marks.currencies.items(), *((cell, "") for cell in marks.uncalculated)]:
        line, place = grid[row - top] if 0 <= row - top < len(grid) else [], column - left
        if 0 <= place < len(line) and type(line[place]) in (int, float):
            line[place] = currency and f"{line[place]} {currency}"
    rows = {number: row for number, row in enumerate(grid, top + 1) if row.count("") < len(row)}
    merged = _fill_merged_cells(sheet, rows, left)
    columns = {
        place: cells
        for place, cells in enumerate(zip(*rows.values(), strict=True))
        if cells.count("") < len(cells)
    }
    about = {
        "name": sheet.name,
        "is_wanted": is_wanted,
        "uncalculated": sorted({row + 1 for row, _ in marks.uncalculated}),
        "notes": marks.notes,
        "may_be_rescaled": marks.may_be_rescaled,
    }
    print(json.dumps(about | {"row_numbers": list(rows), "width": len(columns)}))
    for place, cells in columns.items():
        stored = [float(cell) if type(cell) in (int, float) else None for cell in cells]
        written = ["" if type(cell) in (int, float) else str(cell) for cell in cells]
        shown_in = [marks.divisors.get((row - 1, left + place), 1) for row in rows] if marks.divisors else []
        print(json.dumps([left + place, written, stored, merged.get(place, []), shown_in]))


def _fill_merged_cells(sheet: CalamineSheet, rows: dict[int, list[Any]], left: int) -> dict[int, list[int]]:
    """A cell that is merged downwards holds for each of its rows. Returns those rows, by column."""
    filled: dict[int, list[int]] = {}
    last = max(rows, default=0)
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        place, first = column - left, rows.get(top + 1, [])
        if 0 <= place < len(first):
            for number in range(top + 2, min(bottom + 1, last) + 1):
                if number in rows:
                    rows[number][place] = first[place]
                    filled.setdefault(place, []).append(number)
    return filled


if __name__ == "__main__":
    main(*sys.argv[1:])
