"""Rates other statements than the filed ones, with the night's own SQL, and writes nothing to the home.

All else that a rating rests on comes from the published database, so later inputs and days change nothing.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import duckdb

from pipeline.catalogue import ratio_sql
from pipeline.catalogue.method import Method
from pipeline.engine import literal
from pipeline.errors import KrscoreError
from pipeline.home import Home
from pipeline.resources import read_sql
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.database import open_published
from pipeline.warehouse.grading import (
    grading_graph,
    reads_medians,
    with_champions_only,
    years_read,
)
from pipeline.warehouse.session import Session, passing_session

# They stand in for all that a rating takes from the lake. Each is sql/rerating/NAME.sql, and may read those
# before it.
_STAND_INS = (
    "lineage",
    "companies",
    "known_ratings",
    "events",
    "first_reports",
    "name_suffixes",
    "statements",
    "statement_issues",
    "stray_lines",
    "next_deadlines",
    "known_overrides",
    "suspended_overrides",
    "late_payers",
)
_AS_PUBLISHED = ("master_scale", "rating_rules")


class ChangedMethodError(KrscoreError):
    """The published ratings were made in another way, so they cannot be compared with new ones."""


@contextmanager
def published_build(home: Home, companies: str, **arguments: Any) -> Iterator[Build]:
    """A build for `rate_statements`. `companies` is a SELECT of their ids, and may read `published.TABLE`.

    `known_histories` has their statements as a rating reads them, and `known_ratings` what was published.
    """
    method = with_champions_only(Method.of_home(home))
    with _session_beside(home) as session:
        ((as_of,),) = session.rows("select as_of from published.runs where is_current")
        arguments |= {"years_read": years_read(method)}
        build = Build(session, Inputs([], as_of=as_of, method=method, arguments=arguments), grading_graph())
        _refuse_another_method(session, home)
        session.define("chosen_companies", companies)
        _take_from_published(build)
        yield build


def rate_statements(build: Build, statements: str) -> Session:
    """Makes `rating_states` as the night would have, had these statements been filed.

    `statements` is a SELECT of rows of `known_histories`, with other amounts.
    """
    session = build.session
    columns = ", ".join(session.columns("known_histories"))
    session.define("given_statements", f"select {columns} from ({statements})", "temp view")
    with build.timing("histories", "staged"):
        session.define("histories", read_sql("rerating/histories"))
    build.made = build.made - {"rating_states"} | {"histories"}
    return build.make("rating_states")


@contextmanager
def _session_beside(home: Home) -> Iterator[Session]:
    """It can read the published database."""
    with passing_session(home.settings().resources) as session:
        try:
            session.connection.execute(f"attach {literal(home.database)} as published (read_only)")
            yield session
        except duckdb.Error as error:
            open_published(home).close()  # which has the better message, if there is nothing to open
            cause = str(error).splitlines()[0]
            raise KrscoreError(f"{home.database} cannot be rated again: {cause}") from error


def _refuse_another_method(session: Session, home: Home) -> None:
    ((published,),) = session.rows("select arg_max(method, run_id) from published.rating_history")
    if published not in (None, session.variables["method"]):
        raise ChangedMethodError(
            f"The models, the settings or krscore itself have changed since {home.database} was published. "
            "`krscore run` brings its ratings up to date."
        )


def _take_from_published(build: Build) -> None:
    selects = {
        **{name: read_sql(f"rerating/{name}") for name in _STAND_INS},
        **{name: f"from published.{name}" for name in _AS_PUBLISHED},
        "sector_medians": _published_medians(build.method),
    }
    needed = build.graph.order(["rating_states"], selects)
    if sources := [name for name in needed if build.graph.tables[name].subject == "sources"]:
        # This build has no lake, so the table would be empty and the ratings silently wrong.
        raise ValueError(f"A rating reads {sources[0]}, and nothing in sql/rerating stands in for it.")
    for name, select in selects.items():
        with build.timing(name, "staged"):
            build.session.define(name, select)
        build.made.add(name)
    build.make("filed_histories").define("known_histories", read_sql("statements/histories"), "temp view")


def _published_medians(method: Method) -> str:
    """Of all the peers, as they filed. That takes seconds, so it is done only for a model that reads them."""
    if not reads_medians(method):
        return ratio_sql.no_medians_sql()
    return ratio_sql.medians_of_ratios_sql("(from published.ratios semi join companies using (sector))")
