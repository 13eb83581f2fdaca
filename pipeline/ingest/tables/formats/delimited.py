"""CSV and other delimited text."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from pipeline.home.settings import Limits
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import matches
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.grid import MOST_COLUMNS, Grid, MisshapenRow, check_size
from pipeline.ingest.tables.cells.places import Note, letter_of
from pipeline.ingest.tables.formats.decoding import to_utf8
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.formats.text_rows import (
    close_quotes,
    join_lines,
    split_cells,
    split_lines,
    without_padding,
)
from pipeline.ingest.tables.vocabulary.header_row import (
    TOP_ROWS,
    HeaderRow,
    find_header_row,
    label_counts,
    runs_down,
)
from pipeline.ingest.tables.vocabulary.main_lines import names_main_lines
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary

_DELIMITERS = ";\t,|"
_LONGEST_LINE = 2**22
_MARKDOWN_RULE = r"^\|? *:?-{3,}:? *\|"


def read_delimited(
    data: bytes, encoding: str | None, limits: Limits, vocabulary: Vocabulary, is_named_as_table: bool
) -> Sheet:
    utf8, issues = to_utf8(data, encoding)
    lines = without_padding(split_lines(utf8), _DELIMITERS)
    delimiter = max(_DELIMITERS, key=lambda mark: _fitness(lines[:TOP_ROWS], mark, vocabulary))
    misshapen: list[MisshapenRow] = []
    if b'"' in utf8:
        lines, misshapen = close_quotes(_without_space_before_quotes(lines, delimiter), delimiter)
    top = [split_cells(line, delimiter) for line in lines[:TOP_ROWS].to_pylist()]
    header_row = find_header_row(top, vocabulary)
    is_prose = matches(lines[:TOP_ROWS], _MARKDOWN_RULE).any()
    if is_prose or not (1 if header_row.known else 2) <= len(header_row.headers) <= MOST_COLUMNS:
        if is_named_as_table and names_main_lines(lines.filter(matches(lines, "[0-9]"))):
            detail = "It has a statement's labels and amounts, but no `;`, comma or tab between them."
            raise RefusalError(codes.UNKNOWN_LAYOUT, detail)
        raise RefusalError(codes.NOT_A_TABLE, "The text is not a table.")

    is_row = matches(lines, rf"[^\s\x1a{re.escape(delimiter)}]")
    if runs_down(top, vocabulary):
        columns = _parse_uneven(lines.filter(is_row), delimiter, top, limits)
        return Sheet(
            Grid(columns, np.flatnonzero(is_row) + 1, misshapen, issues), runs_down=True, is_text=True
        )
    is_row[: header_row.height] = False
    width = _row_width(header_row, top[header_row.height :])
    numbers = np.flatnonzero(is_row) + 1
    cells, ragged = _parse(lines.filter(is_row), delimiter, width)
    for place, line in ragged.items():
        row = split_cells(line, delimiter)
        fault = f"The row has {len(row)} cells, not {width}. Look for a missing or unquoted {delimiter!r}."
        misshapen.append(MisshapenRow(int(numbers[place]), row, fault))
    letters = [letter_of(place) for place in range(max(map(len, top)))]
    title = [
        Note.of_row(number, letters, row) for number, row in enumerate(top[: header_row.title_height], 1)
    ]
    grid = Grid(
        columns=[
            replace(Column.of(header, column), cell=f"{letter}{header_row.title_height + 1}")
            for letter, header, column in zip(letters, header_row.headers, cells, strict=False)
        ],
        row_numbers=np.delete(numbers, list(ragged)),
        misshapen=[row for row in misshapen if row.number > header_row.height],
        issues=issues,
    )
    return Sheet(grid, notes=title, is_text=True)


def _fitness(top: pa.Array, delimiter: str, vocabulary: Vocabulary) -> tuple[int, int]:
    """Ranks a delimiter by the known headers it yields, then by the rows that are as wide as the header."""
    rows = [split_cells(line, delimiter) for line in top.to_pylist()]
    header_row = find_header_row(rows, vocabulary)
    width = len(header_row.headers)
    return max(header_row.known, *label_counts(rows, vocabulary).values(), 0), sum(
        len(row) == width for row in rows
    ) if width > 1 else 0


def _without_space_before_quotes(lines: pa.Array, delimiter: str) -> pa.Array:
    """Turns `1, "a, b"` into `1,"a, b"`: Arrow sees a quote only right after the delimiter."""
    spaced = rf'{re.escape(delimiter)} +"([^"{re.escape(delimiter)}])'
    if not matches(lines[:TOP_ROWS], spaced).any():
        return lines
    return pc.replace_substring_regex(lines, spaced, rf'{delimiter}"\1')


def _row_width(header_row: HeaderRow, rows: list[list[str]]) -> int:
    """How many cells a row must have: normally as many as the header.

    If most rows differ from the header only by trailing delimiters, their width is used. Any other difference
    may have shifted amounts into the wrong columns, so such rows are rejected.
    """
    width = len(header_row.headers)
    named = max((place for place, header in enumerate(header_row.headers, 1) if header), default=width)
    widths = Counter(len(row) for row in rows if len(row) >= named)
    usual = max(widths, key=lambda other: (widths[other], other == width), default=width)
    is_padding = not any(cell.strip() for row in rows if len(row) == usual for cell in row[width:])
    return usual if is_padding and usual <= MOST_COLUMNS else width


def _parse_uneven(lines: pa.Array, delimiter: str, top: list[list[str]], limits: Limits) -> list[Column]:
    """Parses lines of different widths, padding the short ones, such as a printed statement's titles."""
    usual = min(Counter(len(row) for row in top if row).most_common(1)[0][0], MOST_COLUMNS)
    cells, ragged = _parse(lines, delimiter, usual)
    rows = [split_cells(line, delimiter) for line in ragged.values()]
    width = max([usual, *map(len, rows)])
    check_size(len(lines) * width * 8, limits)
    order = np.argsort(np.concatenate([np.delete(np.arange(len(lines)), list(ragged)), list(ragged)]))
    even = [*cells, *[pa.nulls(len(cells[0]), pa.string())] * (width - usual)]
    uneven = (
        pa.array([row[place] if place < len(row) else None for row in rows], pa.string())
        for place in range(width)
    )
    return [
        replace(Column.of("", pa.concat_arrays(pair).take(order)), cell=letter_of(place))
        for place, pair in enumerate(zip(even, uneven, strict=True))
    ]


def _parse(lines: pa.Array, delimiter: str, width: int) -> tuple[list[pa.Array], dict[int, str]]:
    """The parsed columns, and the lines with the wrong number of cells, by index."""
    ragged: dict[int, str] = {}
    if not len(lines):
        return [pa.array([], pa.string())] * width, ragged

    def set_aside(row: pyarrow.csv.InvalidRow) -> str:
        ragged[row.number - 1] = row.text
        return "skip"

    names = [str(place) for place in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            join_lines(lines),
            # Arrow gives an invalid row's number only when it reads with one thread.
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=_LONGEST_LINE),
            pyarrow.csv.ParseOptions(
                delimiter=delimiter, ignore_empty_lines=False, invalid_row_handler=set_aside
            ),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        table = None
    if table is None or len(table) + len(ragged) != len(lines):
        raise RefusalError(codes.UNREADABLE_TABLE, "The lines cannot be split into rows. Export it again.")
    return [column.combine_chunks() for column in table.columns], ragged
