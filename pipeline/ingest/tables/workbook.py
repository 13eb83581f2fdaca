"""XLSX, XLSB, XLS and ODS."""

import io
import json
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from pipeline.home.settings import Limits
from pipeline.ingest.containers.streams import MB
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.headers import Vocabulary
from pipeline.ingest.tables.heading import TOP_ROWS, find_heading
from pipeline.ingest.tables.sheet import Column, Sheet, check_size

ZIP_MAGIC, OLE_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PROGRAM = Path(__file__).with_name("workbook_cells.py")
_OUT_OF_MEMORY = (b"Cell limit exceeded", b"memory allocation", b"MemoryError")
_DAMAGED = "The workbook is damaged or protected by a password. Open it and save it again."
_NOT_A_WORKBOOK = "The file is a document, not a workbook."


def read_workbook(data: bytes, only: str | None, limits: Limits, vocabulary: Vocabulary) -> list[Sheet]:
    size = _unpacked_size(data) if data.startswith(ZIP_MAGIC) else _legacy_size(data)
    check_size(size, limits)
    records = _cells(data, size, only)
    names = next(records)
    sheets = []
    for place, sheet in enumerate(records, 1):
        columns = [_column(*next(records)) for _ in range(sheet["width"])]
        body = _below_heading(sheet["name"], columns, sheet["row_numbers"], vocabulary)
        sheets.append(replace(body, place=place))
    if only is not None and not sheets:
        raise RefusalError(codes.MISSING_SHEET, f"There is no sheet {only!r}. The sheets are {names}.")
    return sheets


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
    """The memory and time limits grow with the file's size, so a small file with a vast grid fails fast."""
    memory, seconds = 1000 * MB + 20 * size, 60 + 2 * size / MB
    command = [sys.executable, "-P", str(_PROGRAM), str(memory), *([] if only is None else [only])]
    try:
        program = subprocess.run(command, input=data, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise RefusalError(codes.UNREADABLE_TABLE, _DAMAGED) from None
    if any(sign in program.stderr for sign in _OUT_OF_MEMORY):
        detail = "A sheet spans far more cells than it fills. Delete stray distant cells, or save it as CSV."
        raise RefusalError(codes.TABLE_TOO_LARGE, detail)
    if program.returncode:
        raise RefusalError(codes.UNREADABLE_TABLE, _DAMAGED)
    return map(json.loads, io.BytesIO(program.stdout))


def _column(written: list[str], stored: list[float | None]) -> Column:
    return Column.of("", pa.array(written, pa.string()), pa.array(stored, pa.float64()))


def _below_heading(name: str, columns: list[Column], row_numbers: list[int], vocabulary: Vocabulary) -> Sheet:
    top = (Column("", column.written[:TOP_ROWS], column.stored[:TOP_ROWS]).text for column in columns)
    rows = zip(*(cells.fill_null("").to_pylist() for cells in top), strict=True)
    heading = find_heading([list(row) for row in rows], vocabulary)
    return Sheet(
        columns=[
            Column(header, column.written[heading.height :], column.stored[heading.height :])
            for header, column in zip(heading.headers, columns, strict=True)
        ],
        row_numbers=np.array(row_numbers[heading.height :], np.int64),
        name=name,
        notes=[*heading.title, name],
    )
