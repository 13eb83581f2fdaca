"""A DuckDB connection with the macros of sql/, that turns SELECTs into tables."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal

import pyarrow as pa

from pipeline import resources
from pipeline.catalogue.deadlines import filing_deadline_macro
from pipeline.catalogue.events import (
    FAILURES,
    LASTING_WARNINGS,
    PASSING_WARNINGS,
    SELDOM_SURVIVED,
    SEVERAL_AT_ONCE,
)
from pipeline.catalogue.lines import LINES
from pipeline.engine import Connection, connect, within_limits
from pipeline.home.settings import Resources

# Clients from this version on, and so most BI drivers, open what is published.
STORAGE_VERSION = "v1.4.0"

_WRITING: dict[str, Any] = {
    "storage_compatibility_version": STORAGE_VERSION,
    # Otherwise DuckDB would write much of each batch again, to fill up its row groups.
    "checkpoint_threshold": "1GB",
    "max_vacuum_tasks": 0,
}

Storage = Literal["table", "view", "temp table", "temp view"]

_VARIABLE = re.compile(r"getvariable\('(\w+)'\)")

_SHEET_LINES = [name for name, line in LINES.items() if not line.flow and name != "market_value"]


def _with_priors(lines: list[str]) -> list[str]:
    return [*lines, *(f"prior_{name}" for name in lines if LINES[name].prior)]


CATALOGUE = {
    "lines": list(LINES),
    "flow_lines": [name for name, line in LINES.items() if line.flow],
    "balance_lines": [name for name, line in LINES.items() if not line.flow],
    "prior_lines": [f"prior_{name}" for name, line in LINES.items() if line.prior],
    "sheet_lines": _SHEET_LINES,
    "sheet_and_prior_lines": _with_priors(_SHEET_LINES),
    "results_and_prior_lines": _with_priors([name for name, line in LINES.items() if line.flow]),
    "failure_events": list(FAILURES),
    "seldom_survived_events": list(SELDOM_SURVIVED),
    "lasting_warnings": list(LASTING_WARNINGS),
    "passing_warnings": list(PASSING_WARNINGS),
    "several_at_once": list(SEVERAL_AT_ONCE),
}


def macros_sql() -> str:
    return filing_deadline_macro() + resources.read_sql("macros")


class Session:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.variables: dict[str, Any] = {}
        self.set(**CATALOGUE)
        connection.execute(macros_sql())

    @property
    def threads(self) -> int:
        return int(self.rows("select current_setting('threads')")[0][0])

    def set(self, **variables: Any) -> None:
        """Values for getvariable(): the only way in which arguments reach sql/."""
        for name, value in variables.items():
            self.connection.execute(f"set variable {name} = ?", [value])
        self.variables |= variables

    def define(self, name: str, select: str, storage: Storage = "temp table") -> int | None:
        """Returns the number of rows, unless it is a view."""
        # DuckDB takes a variable that was never set for NULL, which would silently empty the table.
        if unset := set(_VARIABLE.findall(select)) - self.variables.keys():
            raise ValueError(f"{name} reads {', '.join(sorted(unset))}, which this build was not given.")
        counted = self.connection.execute(f"create or replace {storage} {name} as {select}").fetchall()
        return counted[0][0] if counted else None

    def load(self, name: str, rows: pa.Table, storage: Storage = "temp table") -> int:
        self.connection.register("arrow_rows", rows)
        self.define(name, "from arrow_rows", storage)
        self.connection.unregister("arrow_rows")
        return len(rows)

    def columns(self, table: str) -> dict[str, str]:
        """The type of each column."""
        relation = self.connection.sql(f"from {table}")
        return dict(zip(relation.columns, map(str, relation.types), strict=True))

    def rows(self, select: str, parameters: list[Any] | None = None) -> list[tuple[Any, ...]]:
        return self.connection.execute(select, parameters).fetchall()

    def count(self, table: str) -> int:
        return int(self.rows(f"select count(*) from {table}")[0][0])

    def arrow(self, select: str) -> pa.Table:
        return self.connection.sql(select).to_arrow_table()


@contextmanager
def open_session(scratch: Path, limits: Resources, database: Path | None = None) -> Iterator[Session]:
    """What does not fit in memory spills into `scratch`. Without a database, tables stay in memory."""
    settings = within_limits(limits.memory_mb, limits.workers, scratch / "spill") | _WRITING
    with connect(database, **settings) as connection:
        # Ratios and scores use every bit of a double. This method saves a tenth of them, at half as much time
        # again. DuckDB ignores the setting if it is given on connecting.
        connection.execute("set disabled_compression_methods = 'alprd'")
        yield Session(connection)


@contextmanager
def passing_session(limits: Resources) -> Iterator[Session]:
    """For work that leaves nothing in the home, not even what it spills."""
    with (
        tempfile.TemporaryDirectory(prefix="krscore-") as scratch,
        open_session(Path(scratch), limits) as session,
    ):
        yield session
