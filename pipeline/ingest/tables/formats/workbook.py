"""XLSX, XLSB, XLS and ODS."""

import io
import json
import signal
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa

from pipeline.home.settings import Limits
from pipeline.ingest.containers.streams import MB
from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import name_rows
from pipeline.ingest.tables.cells.grid import Grid, check_size
from pipeline.ingest.tables.cells.places import Note, letter_of
from pipeline.ingest.tables.formats.sheet import Sheet, hidden_sheet, sheet_of
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary

ZIP_MAGIC, OLE_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PROGRAM = "pipeline.ingest.workbooks.cells"
_OUT_OF_MEMORY = (b"Cell limit exceeded", b"memory allocation", b"MemoryError")
_DAMAGED = "The workbook is damaged or protected by a password. Open it and save it again."
# How the parser ends itself on a damaged file. Any other signal came from outside.
_CRASHES = (signal.SIGABRT, signal.SIGSEGV, signal.SIGBUS, signal.SIGILL, signal.SIGFPE, signal.SIGTRAP)
_STOPPED = (
    "Its reader was killed or ran out of time. Later runs try again, three times in all. "
    "After that, run with --reread, or save it as CSV."
)
_NOT_A_WORKBOOK = "The file is a document, not a workbook."


def read_workbook(data: bytes, only: str | None, limits: Limits, vocabulary: Vocabulary) -> list[Sheet]:
    size = _unpacked_size(data) if data.startswith(ZIP_MAGIC) else _legacy_size(data)
    check_size(size, limits)
    records = _cells(data, size, only)
    is_visible = next(records)
    sheets: list[Sheet] = []
    for about in records:
        numbers = np.array(about["row_numbers"], np.int64)
        columns = [_column(numbers, *next(records)) for _ in range(about["width"])]
        if about["may_be_rescaled"]:
            columns = [replace(column, shown_in=np.full(len(numbers), np.nan)) for column in columns]
        grid = Grid(columns, numbers, issues=_uncalculated(about["uncalculated"]))
        notes = [Note.at("a number format", text) for text in about["notes"]]
        sheet = sheet_of(grid, about["name"], len(sheets) + 1, notes, vocabulary)
        sheets.append(replace(sheet, is_skipped=not about["is_wanted"]))
    return with_hidden(sheets, is_visible, only)


def with_hidden(sheets: list[Sheet], is_visible: dict[str, bool], only: str | None) -> list[Sheet]:
    if only is None:
        return sheets + [hidden_sheet(name) for name, is_shown in is_visible.items() if not is_shown]
    if all(sheet.is_skipped for sheet in sheets):
        raise RefusalError(
            codes.MISSING_SHEET, f"There is no sheet {only!r}. The sheets are {list(is_visible)}."
        )
    return sheets


def _uncalculated(rows: list[int]) -> list[Issue]:
    detail = f"Formulas in {name_rows(rows)} were never calculated. Open the workbook and save it."
    return [Issue(codes.FORMULA_NOT_CALCULATED, detail)] if rows else []


def _unpacked_size(data: bytes) -> int:
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise RefusalError(codes.UNREADABLE_TABLE, _DAMAGED) from None
    names = {member.filename.lower() for member in members}
    is_other_open_document = b"opendocument." in data[:200] and b"opendocument.spreadsheet" not in data[:200]
    if is_other_open_document or not any(name.startswith(("xl/", "xl\\", "content.xml")) for name in names):
        raise RefusalError(codes.NOT_A_TABLE, _NOT_A_WORKBOOK)
    return sum(member.file_size for member in members)


def _legacy_size(data: bytes) -> int:
    streams = ("Workbook\0", "WORKBOOK\0", "Book\0", "EncryptedPackage\0")
    holds = {name: name.encode("utf-16-le") in data for name in (*streams, "WordDocument\0")}
    if holds["WordDocument\0"] or not any(holds.values()):
        raise RefusalError(codes.NOT_A_TABLE, _NOT_A_WORKBOOK)
    return len(data)


def _cells(data: bytes, size: int, only: str | None) -> Iterator[Any]:
    """Parses in a child process. Limits grow with the file, so a small one with a huge grid fails fast."""
    memory, seconds = 1000 * MB + 20 * size, 60 + 2 * size / MB
    command = [sys.executable, "-P", "-m", _PROGRAM, str(memory), *([] if only is None else [only])]
    try:
        program = subprocess.run(command, input=data, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise RefusalError(codes.READER_STOPPED, _STOPPED) from None
    if any(sign in program.stderr for sign in _OUT_OF_MEMORY):
        detail = "A sheet spans far more cells than it fills. Delete stray distant cells, or save it as CSV."
        raise RefusalError(codes.TABLE_TOO_LARGE, detail)
    if program.returncode < 0 and -program.returncode not in _CRASHES:
        raise RefusalError(codes.READER_STOPPED, _STOPPED)
    if program.returncode:
        raise RefusalError(codes.UNREADABLE_TABLE, _DAMAGED)
    return map(json.loads, io.BytesIO(program.stdout))


def _column(
    numbers: np.ndarray,
    place: int,
    written: list[str],
    stored: list[float | None],
    merged: list[int],
    shown_in: list[int],
) -> Column:
    return replace(
        Column.of("", pa.array(written, pa.string()), pa.array(stored, pa.float64())),
        cell=letter_of(place),
        is_merged=np.isin(numbers, merged) if merged else None,
        shown_in=np.array(shown_in, float) if shown_in else None,
    )
