"""DuckDB, set up the same way everywhere."""

from pathlib import Path

import duckdb

Connection = duckdb.DuckDBPyConnection


def connect(database: Path | None = None, *, read_only: bool = False, **settings: str | int) -> Connection:
    """A connection that never downloads an extension and never draws on the terminal."""
    connection = duckdb.connect(
        str(database or ":memory:"),
        read_only=read_only,
        config={"autoinstall_known_extensions": False, **settings},
    )
    return _without_progress_bar(connection)


def second_connection(connection: Connection) -> Connection:
    """To the same database, for another thread."""
    return _without_progress_bar(connection.cursor())


def _without_progress_bar(connection: Connection) -> Connection:
    connection.execute("set enable_progress_bar = false")
    return connection


def literal(text: str | Path) -> str:
    """Text as an SQL string, for the places where DuckDB takes no parameter."""
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
