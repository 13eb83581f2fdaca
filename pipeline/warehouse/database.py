"""Reading the published database."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb

from pipeline.engine import Connection, connect
from pipeline.errors import KrscoreError
from pipeline.home import Home


@dataclass(frozen=True)
class Publication:
    """The run that made a database."""

    run_id: str
    as_of: date


def open_database(path: Path) -> Connection:
    try:
        return connect(path, read_only=True)
    except duckdb.Error as error:
        raise KrscoreError(f"{path} cannot be opened: {str(error).splitlines()[0]}") from error


def open_published(home: Home, backfill: date | None = None) -> Connection:
    """A read-only connection to the current database, or to the backfill for a day."""
    path = home.backfill(backfill) if backfill else home.database
    if not path.exists():
        what = f"No backfill as of {backfill} is" if backfill else "Nothing is"
        raise KrscoreError(f"{what} published in {home.root}. `krscore status` shows the last runs.")
    return open_database(path)


def publication_of(database: Path) -> Publication:
    with open_database(database) as connection:
        (row,) = connection.execute("select run_id, as_of from runs where is_current").fetchall()
    return Publication(*row)
