"""Reads the published database without pandas, which DuckDB imports as soon as it is given a parameter."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import duckdb

from pipeline import resources
from pipeline.engine import Connection, literal
from pipeline.errors import KrscoreError
from pipeline.formats.database import add_missing
from pipeline.home import Home
from pipeline.warehouse.database import open_published

Row = dict[str, Any]


class Reader:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def rows(self, select: str) -> list[Row]:
        result = self._connection.execute(select)
        names = [column[0] for column in result.description]
        return [dict(zip(names, values, strict=True)) for values in result.fetchall()]

    def one(self, select: str) -> Row:
        (row,) = self.rows(select)
        return row

    @contextmanager
    def narrowed(self, table: str, condition: str) -> Iterator[None]:
        """Shadows the table with its matching rows, so a long view can run without the slow optimiser."""
        self._connection.execute(f"create temp table {table} as from {table} where {condition}")
        self._connection.execute("pragma disable_optimizer")
        try:
            yield
        finally:
            self._connection.execute(f"pragma enable_optimizer; drop table temp.{table}")

    def report(self, name: str, **variables: str) -> list[Row]:
        """The rows of sql/report/<name>.sql."""
        for variable, value in variables.items():
            self._connection.execute(f"set variable {variable} = {literal(value)}")
        return self.rows(resources.read_sql(f"report/{name}"))


@contextmanager
def reading(home: Home) -> Iterator[Reader]:
    with open_published(home) as connection:
        try:
            add_missing(connection)
            yield Reader(connection)
        except duckdb.Error as error:
            raise KrscoreError(
                f"{home.database} cannot be read: {str(error).splitlines()[0]}. `krscore run` rebuilds it."
            ) from error
