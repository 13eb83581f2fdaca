"""The rows of all a file's sheets of statements, as one list that the proof narrows down."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from pipeline.ingest.reading import Code
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    Mask,
    are_repeats,
    first_of_each,
    group_numbers,
    is_filled,
)
from pipeline.ingest.tables.cells.faults import Faults
from pipeline.ingest.tables.layouts.records import Owner, Records
from pipeline.ingest.tables.proof.identities import precision_of
from pipeline.ingest.tables.vocabulary.fields import COSTS

UNSIGNED = frozenset((*COSTS, "income_tax"))  # one sheet may write these as negatives, and another not
_KEYS = ("period_end", "is_consolidated", "is_comparative", "is_interim", "prepared_on", "published_on")


@dataclass
class Figures:
    """A sheet's rows as printed. The proof changes `amounts` and `is_kept`, and adds to `faults`."""

    sheet: str | None
    records: Records
    faults: Faults
    companies: pa.Array
    periods: dict[str, pa.Array]
    amounts: dict[str, Amounts]  # in złoty
    units: Amounts
    is_unit_borrowed: bool  # from another sheet
    is_kept: Mask
    undecided: list[str] = field(default_factory=list)  # rival figures, named as --ignore takes them


@dataclass(frozen=True, eq=False)
class Piece:
    """One row of the book."""

    row: int
    amounts: dict[str, float]  # without the empty ones, and with `UNSIGNED` ones positive
    unit: float
    precision: float

    def disputes(self, other: "Piece") -> list[str]:
        return [line for line in self.amounts if line in other.amounts and self.differs_from(other, line)]

    def differs_from(self, other: "Piece", line: str) -> bool:
        """By more than rounding. Two that are rounded alike may be a step apart, but not a hundredth."""
        own, others = self.amounts[line], other.amounts[line]
        step = max(self.precision, other.precision)
        if self.precision == other.precision:
            step = min(step, max(abs(own), abs(others)) / 100)
        return abs(own - others) > step + 0.005


class Place(NamedTuple):
    sheet: str
    first_row: int
    last_row: int
    letter: str  # of its column, if it is printed


class Book:
    def __init__(self, sheets: list[Figures]) -> None:
        self.sheets = sheets
        lengths = [len(sheet.is_kept) for sheet in sheets]
        self._starts = np.cumsum([0, *lengths])
        self.sheet_of = np.repeat(np.arange(len(sheets)), lengths)
        self.is_kept = np.concatenate([sheet.is_kept for sheet in sheets])
        self.units = np.concatenate([sheet.units for sheet in sheets])
        lines = dict.fromkeys(line for sheet in sheets for line in sheet.amounts)
        self.amounts = sheets[0].amounts if len(sheets) == 1 else {line: self._of_all(line) for line in lines}
        # The rows of one plain table are the statements themselves. That is the usual case, and a large one.
        self.has_pieces = len(sheets) > 1 or sheets[0].records.pieces is not None
        self._pieces: dict[int, Piece] = {}
        self._warnings: dict[tuple[Code, str], list[int]] = {}

    @cached_property
    def company(self) -> Indexes:
        """A number for each company. A row that has none is a company apart."""
        ids = pa.concat_arrays([sheet.companies.cast(pa.string()) for sheet in self.sheets])
        return group_numbers([ids, np.where(is_filled(ids), -1, np.arange(len(ids)))], len(ids))

    @cached_property
    def days(self) -> dict[str, Amounts]:
        """The first and last day of each row's period, as numbers."""
        return {name: self._period_column(name) for name in ("period_start", "period_end")}

    @cached_property
    def block(self) -> Indexes:
        """A number for each company's block of a sheet."""
        return group_numbers([self.sheet_of, self.company, self._of_pieces("block", 0)], len(self.sheet_of))

    @cached_property
    def owner(self) -> list[Owner]:
        return [
            owner
            for records in (sheet.records for sheet in self.sheets)
            for owner in (records.pieces.owner if records.pieces else [records.owner] * len(records))
        ]

    @cached_property
    def is_printed(self) -> Mask:
        return np.array([sheet.records.pieces is not None for sheet in self.sheets])[self.sheet_of]

    @cached_property
    def is_annex(self) -> Mask:
        return self._of_pieces("is_annex", False)

    @cached_property
    def is_restated(self) -> Mask:
        flags = ((sheet.records.is_restated, len(sheet.is_kept)) for sheet in self.sheets)
        return np.concatenate([np.zeros(length, bool) if each is None else each for each, length in flags])

    @cached_property
    def statement(self) -> Indexes:
        """The same number for the rows that speak of one statement."""
        length = len(self.sheet_of)
        if not self.has_pieces:
            return np.arange(length)
        period = group_numbers(
            [self.company, *(np.nan_to_num(self._period_column(name)) for name in _KEYS)], length
        )
        # A balance sheet has no start. It goes with the longest results, but not with a fourth quarter.
        start, end = self.days["period_start"], self.days["period_end"]
        is_december = (
            np.nan_to_num(end).astype("datetime64[D]").astype("datetime64[M]").astype(int) % 12 == 11
        )
        earliest = np.full(length, np.nan)
        np.fmin.at(earliest, period, np.where(is_december & (end - start < 330), np.nan, start))
        statement = group_numbers(
            [period, np.nan_to_num(np.where(np.isnan(start), earliest[period], start))], length
        )
        # Of a plain table's repeated rows, the last corrects the others, and only it meets the other sheets.
        is_corrected = are_repeats(group_numbers([statement[::-1], self.sheet_of[::-1]], length))[::-1]
        return group_numbers(
            [statement, np.where(is_corrected & ~self.is_printed, np.arange(length), -1)], length
        )

    def piece(self, row: int) -> Piece:
        if row not in self._pieces:
            given = {line: values[row] for line, values in self.amounts.items() if not np.isnan(values[row])}
            amounts = {
                line: float(abs(value) if line in UNSIGNED else value) for line, value in given.items()
            }
            self._pieces[row] = Piece(row, amounts, self.units[row], self._precision[row])
        return self._pieces[row]

    def contested(self) -> Iterator[list[Piece]]:
        """The kept pieces of each statement that has two amounts for some line."""
        rows = np.flatnonzero(self.is_kept)
        rows = rows[np.bincount(self.statement[rows], minlength=1)[self.statement[rows]] > 1]
        if not len(rows):
            return
        rows = rows[np.argsort(self.statement[rows], kind="stable")]
        starts = np.flatnonzero(np.diff(self.statement[rows], prepend=-1))
        differs = np.zeros(len(starts), bool)
        for line, amounts in self.amounts.items():
            values = np.abs(amounts[rows]) if line in UNSIGNED else amounts[rows]
            differs |= np.fmin.reduceat(values, starts) < np.fmax.reduceat(values, starts)
        ends = np.append(starts[1:], len(rows))
        for start, end in zip(starts[differs], ends[differs], strict=True):
            yield [self.piece(int(row)) for row in rows[start:end]]

    def joined(self) -> tuple[Mapping[str, Amounts], Amounts]:
        """The amounts and the unit of each statement, by its number, from the rows that are kept."""
        if not self.has_pieces:
            return self.amounts, self.units
        rows, count = np.flatnonzero(self.is_kept), len(self.statement)
        units = np.ones(count)
        np.maximum.at(units, self.statement[rows], self.units[rows])
        return {
            line: _first_given(values[rows], self.statement[rows], count)
            for line, values in self.amounts.items()
        }, units

    def leave_out(self, rows: Iterable[int], code: Code, detail: str) -> None:
        rows = [row for row in rows if self.is_kept[row]]
        self.is_kept[rows] = False
        self.warn(rows, code, detail)

    def warn(self, rows: Iterable[int], code: Code, detail: str) -> None:
        self._warnings.setdefault((code, detail), []).extend(rows)

    def reject(self, rows: Iterable[int], code: Code, detail: str) -> None:
        """Each printed statement gets one error, however many pieces it was cut into."""
        rows = np.array(sorted(rows), np.int64)
        self.is_kept[rows] = False
        rows = rows[first_of_each(group_numbers([self._record[rows]], len(rows)))]
        for number in np.unique(self.sheet_of[rows]):
            self.sheets[number].faults.reject(self._mask(rows, number), code, detail)

    def place_of(self, row: int) -> Place:
        sheet, index = self.sheets[self.sheet_of[row]], row - self._starts[self.sheet_of[row]]
        first, pieces = int(sheet.records.grid.row_numbers[index]), sheet.records.pieces
        if not pieces:
            return Place(sheet.sheet or "", first, first, "")
        return Place(sheet.sheet or "", first, int(pieces.last_row[index]), str(pieces.letter[index]))

    def rows_of(self, sheet: int) -> slice:
        return slice(self._starts[sheet], self._starts[sheet + 1])

    def write_back(self) -> None:
        """Puts each printed statement together again in its first piece, and gives each sheet its rows."""
        for (code, detail), rows in self._warnings.items():
            for number in np.unique(self.sheet_of[rows]):
                self.sheets[number].faults.warn(code, detail, self._mask(np.array(rows), number))
        if not self.has_pieces:
            self.sheets[0].is_kept = self.is_kept
            return
        is_sound = np.concatenate([sheet.faults.sound for sheet in self.sheets])
        self.is_kept &= ~np.isin(self._record, self._record[self.is_kept & ~is_sound])
        kept = np.flatnonzero(self.is_kept)
        groups = group_numbers([self._record[kept]], len(kept))
        firsts = kept[first_of_each(groups)]
        self.is_kept[np.setdiff1d(kept, firsts)] = False
        for amounts in self.amounts.values():
            amounts[firsts] = _first_given(amounts[kept], groups, len(firsts))
        for number, sheet in enumerate(self.sheets):
            sheet.is_kept = self.is_kept[self.rows_of(number)]
            sheet.amounts = {line: self.amounts[line][self.rows_of(number)] for line in sheet.amounts}

    @cached_property
    def _precision(self) -> Amounts:
        return precision_of(self.amounts, self.units)

    @cached_property
    def _record(self) -> Indexes:
        """The same number for the pieces that one printed statement was cut into."""
        own = np.where(self.is_printed, self._of_pieces("statement", 0), np.arange(len(self.sheet_of)))
        return group_numbers([self.sheet_of, own], len(own))

    def _mask(self, rows: Indexes, sheet: int) -> Mask:
        mask = np.zeros(len(self.sheets[sheet].is_kept), bool)
        mask[rows[self.sheet_of[rows] == sheet] - self._starts[sheet]] = True
        return mask

    def _of_all(self, line: str) -> Amounts:
        return np.concatenate(
            [sheet.amounts.get(line, np.full(len(sheet.is_kept), np.nan)) for sheet in self.sheets]
        )

    def _of_pieces(self, name: str, otherwise: int | bool) -> np.ndarray:
        return np.concatenate(
            [
                getattr(records.pieces, name) if records.pieces else np.full(len(records), otherwise)
                for records in (sheet.records for sheet in self.sheets)
            ]
        )

    def _period_column(self, name: str) -> Amounts:
        columns = (sheet.periods.get(name, pa.nulls(len(sheet.is_kept), pa.int32())) for sheet in self.sheets)
        return np.concatenate(
            [column.cast(pa.int32()).to_numpy(zero_copy_only=False).astype(float) for column in columns]
        )


def _first_given(values: Amounts, groups: Indexes, count: int) -> Amounts:
    given = np.flatnonzero(~np.isnan(values))[::-1]
    firsts = np.full(count, np.nan)
    firsts[groups[given]] = values[given]
    return firsts
