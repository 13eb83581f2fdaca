"""Data goes to standard output, and messages to standard error."""

import csv
import json
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import takewhile
from typing import TYPE_CHECKING, Any

from pipeline.cli.options import Format
from pipeline.cli.pipes import has_reader
from pipeline.text import spreadsheet_safe, terminal_safe

if TYPE_CHECKING:
    from pipeline.engine import Connection

Row = Sequence[Any]


def say(message: str = "") -> None:
    print(terminal_safe(message), file=sys.stderr)


def show(text: str = "") -> None:
    print(terminal_safe(text))


def print_result(result: "Connection", format_: Format) -> None:
    """Prints the rows of the connection's last statement."""

    def rows() -> Iterator[Row]:
        while batch := result.fetchmany(10_000):
            yield from batch

    print_rows([column[0] for column in result.description], rows(), format_)


def print_rows(columns: Sequence[str], rows: Iterable[Row], format_: Format = Format.TABLE) -> None:
    rows = takewhile(lambda _: has_reader(sys.stdout), rows)
    {Format.TABLE: _print_table, Format.CSV: _print_csv, Format.JSON: _print_json}[format_](columns, rows)


def _print_csv(columns: Sequence[str], rows: Iterable[Row]) -> None:
    def guarded(text: str) -> str:
        return spreadsheet_safe(terminal_safe(text) if is_terminal else text)

    is_terminal = sys.stdout.isatty()
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([guarded(value) if isinstance(value, str) else value for value in row] for row in rows)


def _print_json(columns: Sequence[str], rows: Iterable[Row]) -> None:
    def plain(value: Any) -> Any:
        if isinstance(value, float) and not math.isfinite(value):
            return None
        return float(value) if isinstance(value, Decimal) else value

    opening = "["
    for row in rows:
        record = dict(zip(columns, map(plain, row), strict=True))
        sys.stdout.write(f"{opening}\n{json.dumps(record, default=str, ensure_ascii=False)}")
        opening = ","
    print("[]" if opening == "[" else "\n]")


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.2f}" if abs(value) >= 1000 else f"{value:.6g}"
    return "" if value is None else terminal_safe(str(value)).replace("\n", " ")


def _print_table(columns: Sequence[str], rows: Iterable[Row]) -> None:
    rows = list(rows)
    lines = [[_cell(value) for value in row] for row in [columns, *rows]]
    widths = [max(len(line[index]) for line in lines) for index in range(len(columns))]
    is_number = [
        any(type(row[index]) in (int, float, Decimal) for row in rows) for index in range(len(columns))
    ]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        cells = zip(line, widths, is_number, strict=True)
        print(
            "  ".join(
                cell.rjust(width) if right else cell.ljust(width) for cell, width, right in cells
            ).rstrip()
        )
