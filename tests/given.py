"""Unit tests of sql/: give a few rows of the tables that a rule reads, and query what it makes of them.

Only the tables between the given ones and the query are built. Any other that comes from the lake is empty.
"""

import re
import tomllib
from contextlib import closing, contextmanager
from datetime import date, datetime, timedelta
from functools import cache

from pipeline import resources
from pipeline.catalogue.method import Method
from pipeline.catalogue.models import shipped_models
from pipeline.engine import connect, identifier, literal
from pipeline.home.settings import Settings
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.graph import declared_build
from pipeline.warehouse.parsing import tables_read
from pipeline.warehouse.session import Session
from tests.scenario import Scenario

COMPANY, YEAR_END, TODAY = "0000000001", date(2024, 12, 31), date(2025, 12, 1)

# A column that a row leaves out is NULL, apart from these, so that rows of different tables join.
DEFAULTS = {"company_id": COMPANY, "statement_company_id": COMPANY, "period_end": YEAR_END}

SAMPLE = {
    "horizon_years": 1,
    "counted_events": ["bankruptcy"],
    "outcomes_until": None,
    "max_statements": 9,
    "portfolio": None,
}
RUN = {
    "run_id": "tonight",
    "started_at": datetime(2025, 12, 1),
    "run_status": "published",
    "last_published_run_id": "",
    "last_published_as_of": date.min,
    "fetched_folder": "/home/sync/replies/",
    "compared_run_id": "",
    "limits": "",
    "reread": False,
}

_DAY = re.compile(r"\d{4}-\d\d-\d\d")


def after(day, days):
    """So many days later, or earlier if negative. The day may be text."""
    return date.fromisoformat(str(day)) + timedelta(days)


@contextmanager
def blank_session(folder):
    """A session that finds every declared table, with no rows, in the schema `blank`."""
    with closing(Scenario(folder)) as scenario, connect(threads=1) as connection:
        build = scenario.build()
        build.session.set(**RUN, **SAMPLE)
        whole = build.make(*build.graph.tables, keep_staged=True)
        connection.execute("create schema blank; set search_path = 'main,blank'")
        for name in build.graph.tables:
            described = whole.rows(f"describe {name}")
            columns = ", ".join(f"{identifier(column)} {kind}" for column, kind, *_ in described)
            connection.execute(f"create table blank.{name} ({columns})")
        yield Session(connection)


class Given:
    """The fixture `sql`. Queries take variables as keywords, such as `as_of="2025-07-16"`."""

    def __init__(self, session):
        self._session, self._rows, self._settings = session, {}, ""

    def given(self, table, *rows):
        """Replaces the table's rows. Days may be written as text."""
        self._rows[table] = rows
        return self

    def configure(self, toml):
        self._settings = toml
        return self

    def rows(self, select, **variables):
        """`select` may also name a file of sql/ that is outside the build, such as "checks/volume"."""
        if " " not in select:
            select = resources.read_sql(select)
        with self._transaction():
            build = Build(self._session, self._inputs(variables))
            for table, rows in self._rows.items():
                self._load(table, rows)
            build.made = self._left_blank() | self._rows.keys()
            read = _tables_read(select) & build.graph.tables.keys()
            return build.make(*read, keep_staged=True).arrow(select).to_pylist()

    def column(self, select, **variables):
        return [next(iter(row.values())) for row in self.rows(select, **variables)]

    def one(self, select, **variables):
        (row,) = self.rows(select, **variables)
        return row

    def value(self, expression, **variables):
        """Of a macro, or of one column of one row: "grade from ratings"."""
        (value,) = self.column(f"select {expression}", **variables)
        return value

    def call(self, macro, *arguments):
        """A macro's value. Much quicker than a query, since nothing is built and no variable is set."""
        typed = (date.fromisoformat(str(each)) if _DAY.fullmatch(str(each)) else each for each in arguments)
        ((value,),) = self._session.rows(f"select {macro}({', '.join(map(_as_sql, typed))})")
        return value

    @contextmanager
    def _transaction(self):
        self._session.connection.begin()
        try:
            yield
        finally:
            self._session.connection.rollback()

    def _inputs(self, variables):
        days = {name: date.fromisoformat(day) for name, day in variables.items() if _is_day(name, day)}
        arguments = RUN | SAMPLE | Settings().gate.model_dump() | variables | days
        return Inputs([], as_of=TODAY, method=_method(self._settings), arguments=arguments)

    def _left_blank(self):
        from_lake = _made_from(name for name, table in _tables().items() if table.subject == "sources")
        return from_lake - _made_from(self._rows)

    def _load(self, table, rows):
        """A table that the build does not declare, such as the gate's `lost_parts`, takes the rows' types."""
        if table not in _tables():
            self._session.define(table, " union all by name ".join(map(_as_select, rows)))
            return
        self._session.define(table, f"from blank.{table}")
        columns = self._session.connection.sql(f"from {table}").columns
        defaults = {name: value for name, value in DEFAULTS.items() if name in columns}
        for row in rows:
            self._session.connection.execute(f"insert into {table} by name {_as_select(defaults | row)}")


def _as_select(row):
    return "select " + ", ".join(f"{_as_sql(value)} as {identifier(name)}" for name, value in row.items())


def _as_sql(value):
    match value:
        case None:
            return "null"
        case list():
            return f"[{', '.join(map(_as_sql, value))}]"
        case str():
            return literal(value)
        case datetime():
            return f"timestamp '{value}'"
        case date():
            return f"date '{value}'"
        case float():
            return f"'{value!r}'::double"
    return repr(value)


def _is_day(variable, value):
    return variable.endswith(("as_of", "_until")) and isinstance(value, str)


def _tables():
    return declared_build().tables


def _made_from(names):
    """These tables, and all that read them, however indirectly."""
    found = set(names)
    for name in _order():
        if found.intersection(_tables()[name].reads):
            found.add(name)
    return found


@cache
def _order():
    return declared_build().order(_tables())


@cache
def _tables_read(select):
    return tables_read(select)[0]


@cache
def _method(toml):
    return Method.of(shipped_models(), Settings(**tomllib.loads(toml)))
