"""One XLSX workbook with a sheet for each table, written a row at a time."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from pipeline.export.headings import heading, sheet_name
from pipeline.export.source import Column, Source, Table
from pipeline.language import _, translation_notice, written_day

ROWS_A_SHEET = 1_048_575  # Excel's limit, less the header
_LONGEST_SHEET_NAME = 31
_EXACT_DIGITS = 15

DICTIONARY_COLUMNS = ("table_name", "column_name", "description", "heading")

Row = Sequence[Any]


def write_workbook(
    source: Source, tables: Sequence[Table], path: Path, rows_a_sheet: int = ROWS_A_SHEET
) -> None:
    """A table too long for a sheet goes on in `name (2)` and so on. The last sheet describes the columns."""
    # Beside the target: the system's temporary folder may be held in memory.
    with tempfile.TemporaryDirectory(prefix=f"{path.name}-", dir=path.parent) as spool:
        book = _Book(path, spool)
        names = source.tables(["companies"])[0].only("name", "nip").columns
        tables = [_with_names(source, table, names) for table in tables]
        for table in tables:
            rows = _rows(source, table)
            book.add_sheet(table.name, table.columns, islice(rows, rows_a_sheet))
            for number, first in zip(count(2), rows):
                rest = islice(rows, rows_a_sheet - 1)
                book.add_sheet(table.name, table.columns, chain([first], rest), suffix=f" ({number})")
        _add_dictionary(book, tables)
        book.close(_("krscore as of {day}, run {run}", day=written_day(source.as_of), run=source.run_id))


def _with_names(source: Source, table: Table, names: Sequence[Column]) -> Table:
    """People look for a name or a NIP, so each sheet of companies gets those that it lacks, at its end."""
    own = {column.name.lower(): column.type for column in table.columns}
    lacking = [column for column in names if column.name not in own]
    if own.get("company_id") != "VARCHAR" or not lacking:
        return table
    named = ", ".join(f"companies.{column.sql}" for column in lacking)
    source.connection.execute(f"""
        create temp view {table.sql} as
        select own.* exclude (place_in_table), {named}
        from (select *, row_number() over () as place_in_table from published.{table.sql}) as own
        left join published.companies using (company_id)
        order by place_in_table
    """)
    return replace(table, columns=(*table.columns, *lacking))


def _rows(source: Source, table: Table) -> Iterator[Row]:
    result = source.connection.execute(f"from {table.sql}")
    while batch := result.fetchmany(5000):
        yield from batch


def _add_dictionary(book: "_Book", tables: Sequence[Table]) -> None:
    """Where the headings are translated, it also leads from each of them back to its published name."""
    rows: list[Row] = []
    for table in tables:
        rows.append((table.name, None, table.comment, sheet_name(table.name)))
        rows += [
            (table.name, each.name, each.comment, heading(table.name, each.name)) for each in table.columns
        ]
    if notice := translation_notice():
        rows.insert(0, (None, None, None, notice))
    names = DICTIONARY_COLUMNS if notice else DICTIONARY_COLUMNS[:-1]
    columns = [Column(name, "VARCHAR", None) for name in names]
    book.add_sheet("dictionary", columns, (row[: len(columns)] for row in rows))


class _Book:
    def __init__(self, path: Path, spool: str) -> None:
        self._book = xlsxwriter.Workbook(path, {"constant_memory": True, "tmpdir": spool, "use_zip64": True})
        self._heading = self._book.add_format({"bold": True, "bg_color": "#e3e8ee"})
        day = _("yyyy-mm-dd")
        patterns = {"DATE": day, "TIMESTAMP": f"{day} hh:mm:ss", "VARCHAR": "@"}
        self._formats = {
            type_: self._book.add_format({"num_format": pattern}) for type_, pattern in patterns.items()
        }

    def add_sheet(self, name: str, columns: Sequence[Column], rows: Iterator[Row], suffix: str = "") -> None:
        sheet = self._book.add_worksheet(self._free_name(sheet_name(name), suffix))
        for place, column in enumerate(columns):
            title = heading(name, column.name)
            sheet.set_column(place, place, _width(column, title), self._formats.get(column.type))
            sheet.write_string(0, place, title, self._heading)
        writers = [self._writer(sheet, column) for column in columns]
        last = 0
        for last, row in enumerate(rows, 1):
            for place, value in enumerate(row):
                if value is not None:
                    writers[place](last, place, value)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, last, len(columns) - 1)

    def _free_name(self, name: str, suffix: str) -> str:
        """Long names of users' tables can be alike once they are cut."""
        endings = chain([suffix], (f"~{number}{suffix}" for number in count(2)))
        names = (name[: _LONGEST_SHEET_NAME - len(ending)] + ending for ending in endings)
        return next(each for each in names if not self._book.get_worksheet_by_name(each))

    def _writer(self, sheet: Worksheet, column: Column) -> Callable[[int, int, Any], object]:
        """Chosen by the column's type. Guessing from the value could write text as a formula."""

        def write_whole_number(row: int, place: int, value: int) -> None:
            if abs(value) < 10**_EXACT_DIGITS:
                sheet.write_number(row, place, value)
            else:
                sheet.write_string(row, place, str(value))

        def write_text(row: int, place: int, value: object) -> None:
            text = str(value)
            if text.startswith("<r>") and text.endswith("</r>"):
                # XlsxWriter takes such a text for its own markup, and would copy it in unescaped.
                sheet.write_rich_string(row, place, text[:1], text[1:2], text[2:])
            else:
                sheet.write_string(row, place, text)

        def write_day(row: int, place: int, value: Any) -> None:
            if value.year < 1900:  # before Excel's calendar
                sheet.write_string(row, place, str(value))
            else:
                sheet.write_datetime(row, place, value, self._formats[column.type])

        return {
            "BOOLEAN": sheet.write_boolean,
            "INTEGER": sheet.write_number,
            "BIGINT": write_whole_number,
            "DOUBLE": sheet.write_number,
            "DATE": write_day,
            "TIMESTAMP": write_day,
        }.get("DOUBLE" if column.is_decimal else column.type, write_text)

    def close(self, title: str) -> None:
        self._book.set_properties({"title": title})
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError, such as a full disk


def _width(column: Column, title: str) -> int:
    if column.name.startswith(("name", "reason", "why", "source", "detail", "description", "heading")):
        return 50
    return max(len(title) + 4, 20 if column.type in ("TIMESTAMP", "VARCHAR") else 14)
