"""The user's tables: each `sql/my_NAME.sql` of the home is one more SELECT in the build."""

import difflib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from pipeline.engine import Connection, identifier, literal
from pipeline.home import Home
from pipeline.warehouse.build import Build
from pipeline.warehouse.graph import Graph, Table, published_build
from pipeline.warehouse.own.selects import OwnSqlError, Select, files_in

PREFIX = "my_"
# PostgreSQL takes 63 bytes, and the export adds a prefix of its own.
_LONGEST_NAME, _LONGEST_COLUMN = 48, 63
_COLUMNS_OF_POSTGRESQL = ("tableoid", "xmin", "cmin", "xmax", "cmax", "ctid")

# Exports and BI drivers take few types. DuckDB has many more, and a plain sum() of integers is one of them.
_PUBLISHED_TYPES = {
    r"BOOLEAN|INTEGER|BIGINT|DOUBLE|DATE|TIMESTAMP|VARCHAR|DECIMAL.*|(STRUCT|MAP)\(.*|.*\]": None,
    r"UBIGINT": "decimal(20, 0)",  # half of all hashes are too large for a bigint
    r"U?(TINY|SMALL|BIG|HUGE)INT|UINTEGER": "bigint",
    r"FLOAT": "double",
    r"TIMESTAMP.*": "timestamp",
    r".*": "varchar",
}


@dataclass(frozen=True)
class OwnTables:
    graph: Graph  # krscore's own
    files: Mapping[str, Path]

    @classmethod
    def of(cls, home: Home) -> "OwnTables":
        files = files_in(home.own_tables, ".sql")
        own = {name: path for name, path in files.items() if name.startswith(PREFIX)}
        return cls(published_build(home.settings().publish), own)

    def in_order(self) -> list[Select]:
        """Each after all that it reads."""
        for name, path in self.files.items():
            if not re.fullmatch(r"\w+", name) or len(name.encode()) > _LONGEST_NAME:
                cause = f"A table's name takes only letters, digits and _, and {_LONGEST_NAME} at most."
                raise OwnSqlError(path, None, f"{cause} Rename the file.")
        return self.with_reads(map(Select.read, self.files.values()))

    def with_reads(self, selects: Iterable[Select]) -> list[Select]:
        """These, and before each the user's tables that it reads."""
        ordered: dict[Path, Select] = {}

        def visit(select: Select, readers: tuple[Path, ...]) -> None:
            readers += (select.path,)
            for name, line in select.reads.items():
                if name not in self.files:
                    self._refuse_unpublished(select, name)
                elif (path := self.files[name]) in readers:
                    circle = " reads ".join(each.stem for each in (*readers[readers.index(path) :], path))
                    raise OwnSqlError(select.path, line, f"The tables go in a circle: {circle}.")
                elif path not in ordered:
                    visit(Select.read(path), readers)
            ordered.setdefault(select.path, select)

        for select in selects:
            visit(select, ())
        return list(ordered.values())

    def _refuse_unpublished(self, select: Select, name: str) -> None:
        if name in self.graph.published:
            return
        if name in self.graph.tables and (setting := self.graph.tables[name].published_with):
            hint = f"Set publish.{setting} = true."
        elif close := difflib.get_close_matches(name, [*self.graph.published, *self.files], 1, 0.8):
            hint = f"Did you mean {close[0]}?"
        else:
            hint = 'krscore query "show tables" lists those that are.'
        raise OwnSqlError(select.path, select.reads[name], f"{name} is not a published table. {hint}")


def build_own(build: Build, selects: Iterable[Select]) -> None:
    """After krscore's tables. Each one's first line is its comment."""
    for select in selects:
        name = select.name
        table = Table(name, "own", "published", list(select.reads), select=select.text)
        build.graph = replace(build.graph, tables={**build.graph.tables, name: table})
        with select.explaining_faults():
            session = build.make(name)
            _refuse_unfit_columns(select, columns := session.columns(name))
            for column, kind in columns.items():
                if plain := next(
                    new for old, new in _PUBLISHED_TYPES.items() if re.fullmatch(old, kind, re.S)
                ):
                    session.connection.execute(f"alter table {name} alter {identifier(column)} type {plain}")
        if comment := next(iter(select.heading.values()), None):
            session.connection.execute(f"comment on table {name} is {literal(comment)}")


def prepare_trial(connection: Connection, home: Home, path: Path) -> Select:
    """Reads a file as a night would. The user's tables that it needs are as their files say now."""
    tables = OwnTables.of(home)
    same = (own for own in tables.files.values() if own.resolve() == path.resolve())
    *needed, tried = tables.with_reads([Select.read(next(same, path))])
    for select in needed:
        with select.explaining_faults():
            connection.execute(f"create temp view {select.name} as {select.text}")
    if tried.name.startswith(PREFIX):
        with tried.explaining_faults():
            _refuse_unfit_columns(tried, connection.sql(tried.text).columns)
    return tried


def _refuse_unfit_columns(select: Select, columns: Iterable[str]) -> None:
    """Or the export of every table would fail, after the night had published."""
    for column in columns:
        if len(column.encode()) > _LONGEST_COLUMN or column in _COLUMNS_OF_POSTGRESQL:
            cause = f"PostgreSQL cannot take the column {identifier(column)}. Give it a short name with AS."
            raise OwnSqlError(select.path, None, cause)
