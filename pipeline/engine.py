"""DuckDB, set up the same way everywhere."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection

# DuckDB's limit covers its buffers only. The rest is for Python, Arrow and the allocator.
_SHARE_OF_MEMORY = 0.6
# Each thread needs room of its own, for a wide sort or a row group that it writes.
_MB_A_THREAD = 1000


def connect(database: Path | None = None, *, read_only: bool = False, **settings: str | int) -> Connection:
    """A connection that never downloads an extension and never draws on the terminal."""
    connection = duckdb.connect(
        str(database or ":memory:"),
        read_only=read_only,
        config={"autoinstall_known_extensions": False, **settings},
    )
    return _without_progress_bar(connection)


def within_limits(memory_mb: int, workers: int, spill: Path) -> dict[str, Any]:
    """Settings for `connect` that keep the whole process within its memory."""
    return {
        "temp_directory": str(spill),
        "memory_limit": f"{memory_mb * _SHARE_OF_MEMORY:.0f}MB",
        "threads": max(1, min(workers, memory_mb // _MB_A_THREAD)),
    }


def second_connection(connection: Connection) -> Connection:
    """To the same database, for another thread."""
    return _without_progress_bar(connection.cursor())


def _without_progress_bar(connection: Connection) -> Connection:
    connection.execute("set enable_progress_bar = false")
    return connection


def literal(text: str | Path) -> str:
    """Text as an SQL string, for the places where DuckDB takes no parameter."""
    return "'" + str(text).replace("'", "''") + "'"


def one_of(code: str, words: Mapping[str, str]) -> str:
    """SQL that turns a code into its words. A code that has none stays as it is."""
    cases = " ".join(f"when {literal(known)} then {literal(text)}" for known, text in words.items())
    return f"case {code} {cases} else {code} end"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
