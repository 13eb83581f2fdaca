"""Reads one file as a night would, stores nothing, and tells how its tables were read."""

import glob
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

import tomlkit

from pipeline.errors import KrscoreError, UsageError
from pipeline.home.settings import Settings, TableOptions
from pipeline.ingest.containers.unpacking import Unpacker
from pipeline.ingest.documents import name_of, printable
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables.formats.parquet import partition_of
from pipeline.ingest.tables.inspection import inspect_table, refused
from pipeline.ingest.tables.vocabulary.units import MULTIPLIERS
from pipeline.lake.options import Instructions, KnownTable, flatten, table_options
from pipeline.stores import addresses, is_address, open_bucket

_MOST_SUGGESTED = 10


def inspect_file(place: Path | str, flags: TableOptions, settings: Settings) -> list[dict[str, Any]]:
    """An entry for the file or object, or for each table in it if it is an archive."""
    path = addresses.normal(place)
    instructions, found = Instructions(settings.tables, flatten(flags)), []
    with _opened(path) as file:
        size = os.fstat(file.fileno()).st_size
        for document in Unpacker(size, settings.limits).documents(path, file):
            source, content = printable(document.source), document.content
            options = table_options(instructions.options(instructions.with_flags(KnownTable([source]))))
            if isinstance(content, RefusalError):
                found.append({"source": source, **refused(content.issue), "rule": None})
            elif isinstance(content, bytes) and not document.is_json:
                read = inspect_table(
                    content, name_of(source), options, settings.limits, partition_of(content, source)
                )
                found.append(
                    {"source": source, **read, "rule": _rule(name_of(source), options, read["sheets"])}
                )
    if not found:
        raise KrscoreError(f"{path} holds no table. For a filing, use `krscore score`.")
    return found


@contextmanager
def _opened(path: str) -> Iterator[IO[bytes]]:
    if is_address(path):
        name, key = addresses.split(path)
        with tempfile.TemporaryFile() as file:
            open_bucket(name).fetch(key, file)
            file.seek(0)
            yield file
    elif os.path.isfile(path):
        with open(path, "rb") as file:
            yield file
    else:
        raise UsageError(f"{path} is not a file.")


def _rule(name: str, options: TableOptions, sheets: list[dict[str, Any]]) -> str:
    """The options in use, and as comments those that would change this reading."""
    stated = options.model_dump(exclude_defaults=True, exclude={"columns"})
    lines = ["[[tables]]", _setting("match", glob.escape(name))]
    lines += [_setting(option, value) for option, value in stated.items()]
    lines += [f"columns.{_setting(header, field)}" for header, field in options.columns.items()]

    codes = {issue["code"] for sheet in sheets for issue in sheet["issues"]}
    units = {statement["unit"] for sheet in sheets for statement in sheet["statements"]}
    tables = [sheet for sheet in sheets if sheet["layout"]]
    suggested: list[tuple[str, Any, bool]] = [
        ("unit", "zloty" if MULTIPLIERS["thousands"] in units else "thousands", True),
        ("company", "0000123456", any(not sheet["company"] for sheet in tables)),
        ("decimal", ",", "ambiguous_number" in codes),
        ("date_order", "dmy", "ambiguous_date" in codes),
        ("encoding", "windows-1250", "doubtful_encoding" in codes),
        ("signs", "ledger", "ambiguous_signs" in codes),
        ("signs", "as_written", "ledger_signs_reversed" in codes),
        ("sheet", tables[0]["name"] if tables else "", len(tables) > 1),
        *(("ignore", [place], True) for sheet in sheets for place in sheet["undecided"][:_MOST_SUGGESTED]),
    ]
    lines += [
        f"# {_setting(option, value)}"
        for option, value, applies in suggested
        if applies and option not in stated
    ]
    unread = dict.fromkeys(
        label["text"] for sheet in tables or sheets for label in sheet["unread"] if label["text"]
    )
    lines += [
        f"# columns.{_setting(text, 'ignore')}  # or a line's name" for text in list(unread)[:_MOST_SUGGESTED]
    ]
    return "\n".join(lines)


def _setting(key: str, value: Any) -> str:
    return tomlkit.dumps({key: list(value) if isinstance(value, tuple) else value}).strip()
