"""Splits delimited text into one row per line, so that a stray quote breaks only its own row."""

import csv
import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables.cells.arrays import matches
from pipeline.ingest.tables.cells.grid import MisshapenRow

_MOST_LINES_IN_A_ROW = 100
_LEAST_PADDING = 20


def split_lines(utf8: bytes) -> pa.Array:
    offsets = pa.py_buffer(np.array([0, len(utf8)], np.int64))
    lines = pa.LargeStringArray.from_buffers(1, offsets, pa.py_buffer(utf8))
    lines = pc.split_pattern(lines, "\n").flatten()
    return pc.split_pattern(pc.ascii_rtrim(lines, "\r"), "\r").flatten() if b"\r" in utf8 else lines


def without_padding(lines: pa.Array, delimiters: str) -> pa.Array:
    """Cuts the empty columns that a spreadsheet saves up to its last formatted cell.

    Every line loses as many, so a row that a stray delimiter made too wide still is.
    """
    for mark in delimiters:
        if not matches(lines[:_MOST_LINES_IN_A_ROW], f"{re.escape(mark)}{{{_LEAST_PADDING}}}$").any():
            continue
        lengths = pc.binary_length(lines).to_numpy()
        trailing = lengths - pc.binary_length(pc.ascii_rtrim(lines, mark)).to_numpy()
        counts = pc.count_substring(lines, mark).to_numpy()
        is_full = 2 * counts > counts.max()
        if (padding := int(trailing[is_full].min())) >= _LEAST_PADDING:
            cut = pc.binary_slice(lines.cast(pa.large_binary()), 0, -padding)
            return pc.if_else(is_full, cut, lines.cast(cut.type)).cast(lines.type)
    return lines


def join_lines(lines: pa.Array) -> pa.Buffer:
    as_one_list = pa.LargeListArray.from_arrays([0, len(lines)], lines)
    return pc.binary_join(as_one_list, pa.scalar("\n", lines.type))[0].as_buffer()


def split_cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line[: csv.field_size_limit()]], delimiter=delimiter), [])


def close_quotes(lines: pa.Array, delimiter: str) -> tuple[pa.Array, list[MisshapenRow]]:
    """Joins a row that spans several lines onto its first line, and rejects a line with an unclosed quote.

    Lines are emptied and not removed, so the rest keep their numbers.
    """
    mark = re.escape(delimiter)
    cell = rf'(?:"(?:[^"]|"")*"(?:[^"{mark}][^{mark}]*)?|[^"{mark}][^{mark}]*|)'
    open_lines = np.flatnonzero(~matches(lines, rf"^{cell}(?:{mark}{cell})*$"))
    if not len(open_lines):
        return lines, []
    text, unclosed = lines.to_pylist(), []
    for index in map(int, open_lines):
        if not text[index]:
            continue
        if span := _lines_in_row(text[index : index + _MOST_LINES_IN_A_ROW], delimiter):
            text[index : index + span] = [" ".join(text[index : index + span])] + [""] * (span - 1)
        else:
            cells = text[index].replace('"', "").split(delimiter)
            unclosed.append(MisshapenRow(index + 1, cells, "A quote opens and never closes."))
            text[index] = ""
    return pa.array(text, lines.type), unclosed


def _lines_in_row(lines: list[str], delimiter: str) -> int | None:
    reader = csv.reader(lines, delimiter=delimiter, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        return None
    full_lines = sum(line.count(delimiter) >= len(cells) - 1 for line in lines[: reader.line_num])
    has_swallowed_a_row = len(cells) > 2 and full_lines > 1
    return None if has_swallowed_a_row else reader.line_num
