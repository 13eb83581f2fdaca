"""A program that prints a workbook's cells as JSON lines: one for each sheet, then one for each column.

On a damaged or vast sheet the parser can abort the whole process, so it gets a process of its own.
Arguments: bytes of memory to allow, and optionally the one sheet to read. The workbook comes on stdin.
"""

import io
import json
import sys
from contextlib import suppress

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum

_BYTES_A_CELL = 100


def main(memory: str, only: str | None = None) -> None:
    _limit_memory(int(memory))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [sheet.name for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    print(json.dumps(names))
    for name in names:
        if only is None or name.strip().casefold() == only.strip().casefold():
            sheet = workbook.get_sheet_by_name(name)
            if sheet.height * sheet.width * _BYTES_A_CELL > int(memory):
                raise MemoryError  # fail early, because the parser can hang when it runs out
            _print_sheet(sheet)


def _limit_memory(size: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has such limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (size, size))


def _print_sheet(sheet: CalamineSheet) -> None:
    first = sheet.start[0] + 1 if sheet.start else 1
    rows = {number: row for number, row in enumerate(sheet.to_python(), first) if row.count("") < len(row)}
    columns = [cells for cells in zip(*rows.values(), strict=True) if cells.count("") < len(cells)]
    print(json.dumps({"name": sheet.name, "row_numbers": list(rows), "width": len(columns)}))
    for cells in columns:
        stored = [float(cell) if type(cell) in (int, float) else None for cell in cells]
        written = ["" if type(cell) in (int, float) else str(cell) for cell in cells]
        print(json.dumps([written, stored]))


if __name__ == "__main__":
    main(*sys.argv[1:])
