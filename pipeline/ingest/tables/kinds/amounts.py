"""Amounts in złoty. The unit comes from the row, else the header, else the user's option, else the title."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Amounts, Mask, is_filled, map_distinct, to_mask
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.cells.numbers import read_numbers
from pipeline.ingest.tables.cells.places import Note
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.units import (
    MULTIPLIERS,
    names_foreign_currency,
    tells_of_a_unit,
    unit_in_cell,
    units_in_prose,
    units_named,
)

_LARGEST = 1e15
_ADVICE = "State it with --unit zloty, thousands or millions."


@dataclass(frozen=True)
class Money:
    amounts: list[Amounts]  # of each column
    units: Amounts  # what each row's cells were multiplied by; the largest, if its columns differ
    is_unit_borrowed: bool  # from another sheet
    has_bad_unit: Mask  # such as another currency


def read_amounts(table: Table, fields: Iterable[str]) -> dict[str, Amounts]:
    columns = table.columns(fields)
    return dict(zip(columns, read_money(table, list(columns.values())).amounts, strict=True))


def read_money(table: Table, columns: list[Column], *, only_zloty: bool = True) -> Money:
    numbers = read_numbers(columns, table.options.decimal, table.faults)
    was_sound = table.faults.sound.copy()
    in_headers = [max(units_named(column.header), default=None) for column in columns]
    in_rows = _units_in_rows(table, set(in_headers))
    in_blocks = _units_of_blocks(table, np.isnan(in_rows) & (None in in_headers))
    needs_default = None in in_headers and np.isnan(np.fmax(in_rows, in_blocks)[table.faults.sound]).any()
    default, is_borrowed = _default_unit(table, columns, in_headers) if needs_default else (1, False)
    _warn_if_overruled(table, {*in_headers, *np.unique(in_rows[~np.isnan(in_rows)])} - {None})
    if only_zloty:
        _reject_foreign_currency(table)
    has_bad_unit = was_sound & ~table.faults.sound

    amounts, units = [], np.ones(len(table))
    named = {
        unit: np.where(np.isnan(in_rows), unit or np.nan_to_num(in_blocks, nan=default), in_rows)
        for unit in set(in_headers)
    }
    for column, values, in_header in zip(columns, numbers, in_headers, strict=True):
        unit = _of_stored_numbers(named[in_header], column, table)
        is_too_large = np.abs(values) > _LARGEST / unit
        table.faults.reject(is_too_large, codes.BAD_NUMBER, "is beyond 10^15 złoty.", column)
        values = np.where(is_too_large, np.nan, values)
        # Rounded to grosze, or 1.1 thousand would be 1100.0000000000002.
        amounts.append(np.where(unit == 1, values, np.round(values * unit, 2)) + 0.0)
        np.maximum(units, unit, out=units, where=column.filled)
    return Money(amounts, units, is_borrowed, has_bad_unit)


def _of_stored_numbers(named: Amounts, column: Column, table: Table) -> Amounts:
    """A sheet names the unit that it shows. A format such as `#,##0,` shows less than it stores."""
    if column.shown_in is None or table.options.unit:
        return named
    is_unknown = np.isnan(column.shown_in) & (named > 1) & is_filled(column.stored)
    cause = "The workbook has a number format that shows złoty as thousands, so its cells may hold either."
    table.faults.reject(
        is_unknown, codes.BAD_UNIT, f"{cause} Save it as XLSX, or state what they hold with --unit."
    )
    return np.maximum(named / np.nan_to_num(column.shown_in, nan=1), 1)


def _units_in_rows(table: Table, in_headers: set[int | None]) -> Amounts:
    column = table.column("unit")
    units = map_distinct(column.text, unit_in_cell, pa.float64()).to_numpy(zero_copy_only=False)
    is_given = ~np.isnan(units)
    table.faults.reject(column.filled & ~is_given, codes.BAD_UNIT, "is not zł, tys. zł or mln zł.", column)
    for unit in in_headers - {None}:
        table.faults.reject(
            is_given & (units != unit), codes.BAD_UNIT, "contradicts a header's unit.", column
        )
    if not table.options.unit and None in in_headers and (units > 1).any():
        table.faults.reject(~is_given, codes.BAD_UNIT, f"names no unit. {_ADVICE}", column)
    return units


def _units_of_blocks(table: Table, is_needed: Mask) -> Amounts:
    """Each row's multiplier from a note above it, such as "w tys. zł". NaN if none, or if --unit is given."""
    notes = table.records.block_notes
    if notes is None:
        return np.full(len(table), np.nan)
    units = map_distinct(notes, _only_unit, pa.float64()).to_numpy(zero_copy_only=False)
    if stated := table.options.unit:
        detail = f"The amounts were read in {stated}, as stated, but the text above them names another unit."
        table.faults.warn(
            codes.UNITS_DISAGREE, detail, is_needed & is_filled(notes) & (units != MULTIPLIERS[stated])
        )
        return np.full(len(table), np.nan)
    cause = f"The text above it names several units, or a currency other than złoty. {_ADVICE}"
    table.faults.reject(is_needed & is_filled(notes) & np.isnan(units), codes.BAD_UNIT, cause)
    return units


def _only_unit(note: str) -> int | None:
    units = units_in_prose(note)
    return units.pop() if len(units) == 1 and not names_foreign_currency(note) else None


def _default_unit(table: Table, columns: list[Column], in_headers: list[int | None]) -> tuple[int, bool]:
    """The multiplier where no row or header names one, and whether it is another sheet's."""
    # The header of an empty column may be a remark that names the unit.
    remarks = [Note.at(column.cell, column.header) for column in table.unread() if not column.filled.any()]
    notes = [note for note in table.records.notes + remarks if tells_of_a_unit(note.text)]
    if stated := table.options.unit:
        if (named := _units_in(notes)) and MULTIPLIERS[stated] not in named:
            detail = f"The amounts were read in {stated}, as stated, but the title names another unit."
            table.faults.warn(codes.UNITS_DISAGREE, detail)
        return MULTIPLIERS[stated], False
    if is_borrowed := not notes and not any(in_headers):
        notes = table.surroundings.unit_notes
    table.findings += [note.gives("unit", tells_of_a_unit) for note in notes]
    named = _units_in(notes)
    if is_borrowed and named - {1}:
        detail = f"The unit on another sheet was used: {max(named):,} zł. --unit overrides it."
        table.faults.warn(codes.FROM_ANOTHER_SHEET, detail)
    if any(names_foreign_currency(note.text) for note in notes):
        cause = "The title names a currency other than złoty. Convert the amounts, or confirm their unit."
    elif len(named) > 1:
        cause = "The text around the table names several units."
    elif not named and set(in_headers) - {None, 1}:
        bare = [column for column, unit in zip(columns, in_headers, strict=True) if unit is None]
        cause = f"Some headers name a unit, but not {name_headers(bare)}."
    else:
        return max(named, default=1), is_borrowed and bool(named)
    raise RefusalError(codes.AMBIGUOUS_UNIT, f"{cause} {_ADVICE}")


def _units_in(notes: list[Note]) -> set[int]:
    return set().union(*(units_in_prose(note.text) for note in notes))


def _warn_if_overruled(table: Table, own_units: set[float | None]) -> None:
    if table.options.unit and own_units - {MULTIPLIERS[table.options.unit]}:
        detail = f"Where a header or a row names its unit, that was used in place of {table.options.unit}."
        table.faults.warn(codes.UNITS_DISAGREE, detail)


def _reject_foreign_currency(table: Table) -> None:
    column = table.column("currency")
    is_foreign = to_mask(map_distinct(column.text, lambda cell: unit_in_cell(cell) != 1, pa.bool_()))
    advice = "is not PLN. Convert the amounts; if the cell is a unit, use --column HEADER=unit."
    table.faults.reject(is_foreign, codes.BAD_UNIT, advice, column)
