"""Finds the currency of a book's rows: beside the amount, in a column, in the header or in the title."""

from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    is_filled,
    map_distinct,
    matches,
    only_where,
    replace_pattern,
    rewrite,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.numbers import holds_numbers
from pipeline.ingest.tables.cells.places import Note
from pipeline.ingest.tables.cells.spelling import fold
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.currencies import (
    FOREIGN,
    ZLOTY,
    currency_in_cell,
    in_zloty,
    split_currency,
)
from pipeline.ingest.tables.vocabulary.units import names_foreign_currency, names_zloty

_WITH_CURRENCY = rf"^({FOREIGN})?[\s\p{{Zs}}]*(.*?)[\s\p{{Zs}}]*({FOREIGN})?$"


def without_title_currency(sheet: Sheet) -> tuple[Sheet, str]:
    """The one currency that the title or the sheet's name gives, and the sheet as if that were złoty."""

    def gives_one(note: Note) -> bool:
        is_a_title = bool(note.row) or note.text == sheet.name
        is_of_a_rate = not {"kurs", "kursie", "rate"}.isdisjoint(fold(note.text).split())
        return (
            is_a_title
            and names_foreign_currency(note.text)
            and not names_zloty(note.text)
            and not is_of_a_rate
        )

    named = {split_currency(note.text)[1] for note in sheet.notes if gives_one(note)}
    if len(named) != 1 or not (currency := named.pop()):
        return sheet, ZLOTY
    notes = [
        replace(note, cells=tuple((at, in_zloty(text)) for at, text in note.cells))
        if gives_one(note)
        else note
        for note in sheet.notes
    ]
    return replace(sheet, notes=notes), currency


def bare_numbers(column: Column) -> Column:
    """Without a currency beside each amount, and with a sign for its side: "300,00 Ma" is -300."""
    if not matches(column.written, "[^-0-9,. ]").any():
        return column
    written = replace_pattern(column.written, r"^(.*[0-9]) ?(?:Wn|WN|Dr|DR)$", r"\1")
    written = replace_pattern(written, r"^([^-]*[0-9]) ?(?:Ma|MA|Cr|CR)$", r"-\1")
    unmarked = rewrite(
        written, matches(written, FOREIGN), lambda cells: replace_pattern(cells, _WITH_CURRENCY, r"\2")
    )
    return replace(column, written=unmarked)


def filled_from_currencies(main: Column, others: list[Column]) -> Column:
    """A book may have a column for each currency. Its cells get their code, where the main one is empty."""
    for other in others:
        if (currency := currency_in_header(other.header)) not in (None, "row", ZLOTY):
            marked = pc.binary_join_element_wise(other.text, currency, " ")
            main = main.filled_from(Column.of("", marked))
    return main


def currency_in_header(header: str) -> str | None:
    return split_currency(header)[1] or (ZLOTY if names_zloty(header) else None)


def read_currency(table: Table, main: Column, default: str) -> pa.Array:
    """Beside an amount in the invoices' currency, a plain one is in złoty."""
    column, named = table.column("currency"), currency_in_header(main.header)
    has_foreign_twin = any(
        split_currency(other.header)[1] == "row" for other in table.unread() if holds_numbers(other)
    )
    if named not in (None, "row") or (named is None and has_foreign_twin):
        column = Column.of("", pa.nulls(len(table), pa.string()))
    beside = only_where(matches(main.written, FOREIGN), main.written)
    cells = pc.coalesce(replace_pattern(beside, _WITH_CURRENCY, r"\1\3"), column.text)
    currency = map_distinct(cells, currency_in_cell, pa.string())
    advice = "is not a code such as EUR. If the cell is a unit, use --column HEADER=unit."
    table.faults.reject(is_filled(cells) & ~is_filled(currency), codes.BAD_UNIT, advice, column)
    if named == "row" and not table.has("currency"):
        table.faults.reject(~is_filled(currency), codes.BAD_UNIT, "names no currency.", main)
    return currency.fill_null(named if named not in (None, "row") else ZLOTY if has_foreign_twin else default)
