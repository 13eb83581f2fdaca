"""A CSV file for each table, with text escaped so that a spreadsheet cannot run it as a formula."""

from pathlib import Path

from pipeline.engine import identifier, literal
from pipeline.export.source import Column, Source, Table
from pipeline.text import FORMULA_START, spreadsheet_safe

_BYTE_ORDER_MARK = "\ufeff"


def write_csv(source: Source, table: Table, path: Path) -> None:
    """UTF-8, with commas and decimal points."""
    _copy(source, table, list(map(_guarded, table.columns)), path, "header")


def write_polish_csv(source: Source, table: Table, path: Path) -> None:
    """As Excel expects under Polish regional settings: semicolons, decimal commas, and a mark for UTF-8."""
    # DuckDB writes the mark only as part of a prefix, and a prefix replaces its header.
    header = _BYTE_ORDER_MARK + ";".join(map(_polish_heading, table.columns)) + "\r\n"
    options = f"delimiter ';', new_line '\\r\\n', header false, prefix {literal(header)}, suffix '\r\n'"
    _copy(source, table, list(map(_polish, table.columns)), path, options)


def _polish_heading(column: Column) -> str:
    """A user's table can have any name for a column."""
    name = spreadsheet_safe(column.name)
    return name if name.isidentifier() else identifier(name)


def _copy(source: Source, table: Table, cells: list[str], path: Path, options: str) -> None:
    columns = ", ".join(
        f"{cell} as {identifier(spreadsheet_safe(column.name))}"
        for cell, column in zip(cells, table.columns, strict=True)
    )
    source.connection.execute(
        f"copy (select {columns} from {table.sql}) to {literal(path)} (format csv, {options})"
    )


def _guarded(column: Column) -> str:
    if column.type != "VARCHAR":
        return column.sql
    return f"if(regexp_matches({column.sql}, {literal(FORMULA_START)}), '''' || {column.sql}, {column.sql})"


def _polish(column: Column) -> str:
    if column.type == "DOUBLE" or column.is_decimal:
        return f"replace({column.sql}::varchar, '.', ',')"
    if column.type == "BOOLEAN":
        return f"case when {column.sql} then 'PRAWDA' when not {column.sql} then 'FAŁSZ' end"
    return _guarded(column)
