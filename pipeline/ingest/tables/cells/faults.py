"""Collects what is wrong with a sheet's rows, a column at a time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from pipeline.ingest.reading import Code, Issue
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.grid import Grid

_MOST_LISTED = 1000


@dataclass(frozen=True)
class _Rejection:
    index: int
    code: Code
    detail: str


class Faults:
    """A row is rejected once, for the first fault found in it."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._rejections: list[_Rejection] = []
        self._warnings: list[Issue] = []
        # The rows that have not been rejected.
        self.sound: Mask = np.ones(len(grid), bool)

    def reject(self, rows: Mask, code: Code, detail: str, column: Column | None = None) -> None:
        """Rejects these rows. With `column`, the cell is named first, so `detail` reads "is not a date"."""
        for index in map(int, np.flatnonzero(rows & self.sound)[:_MOST_LISTED]):
            whole = f"{_name_cell(column, index)} {detail}" if column else detail
            self._rejections.append(_Rejection(index, code, whole))
        self.sound &= ~rows

    def warn(self, code: Code, detail: str, rows: Mask | None = None) -> None:
        if rows is None:
            self._warnings.append(Issue(code, detail))
        elif len(numbers := self._grid.row_numbers[rows & self.sound]):
            self._warnings.append(Issue(code, f"{detail} See {name_rows(numbers)}."))

    @property
    def rows_rejected(self) -> int:
        return len(self._grid.misshapen) + int((~self.sound).sum())

    def issues(self, company_ids: pa.Array | None = None) -> list[Issue]:
        errors = [Issue(codes.MISSHAPEN_ROW, row.fault, None, row.number) for row in self._grid.misshapen]
        for rejection in self._rejections:
            company_id = None if company_ids is None else company_ids[rejection.index].as_py()
            number = int(self._grid.row_numbers[rejection.index])
            errors.append(Issue(rejection.code, rejection.detail, company_id, number))
        errors = sorted(errors, key=lambda issue: issue.row_number or 0)[:_MOST_LISTED]
        if unlisted := self.rows_rejected - len(errors):
            errors.append(Issue(codes.MORE_ROWS_REJECTED, f"{unlisted:,} more rows were rejected."))
        return errors + self._warnings + self._grid.issues


def name_rows(numbers: Sequence[int] | np.ndarray) -> str:
    more = f" and {len(numbers) - 5:,} more" if len(numbers) > 5 else ""
    return f"row{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:5]))}{more}"


def name_headers(columns: Sequence[Column]) -> str:
    names = [repr(column.header[:60]) if column.header else "one without a header" for column in columns]
    return ", ".join(names[:30]) + (f" and {len(names) - 30} more" if len(names) > 30 else "")


def _name_cell(column: Column, index: int) -> str:
    """Names a cell in a message. Quotes it only if it is a short number, to keep out names and PESELs."""
    cell = column.text[index].as_py() or ""
    is_mostly_digits = len(cell) <= 24 and 2 * sum(map(str.isdecimal, cell)) > len(cell)
    is_safe = is_mostly_digits and not re.search(r"\d{11}|[^\W\d]{3}", cell)
    return f"{repr(cell) if is_safe else 'The cell'} under {name_headers([column])}"
