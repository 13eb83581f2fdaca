"""Which companies a home follows, and which come first."""

from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

from pipeline.errors import UsageError
from pipeline.formats.database import add_missing
from pipeline.home import Home
from pipeline.ingest.identifiers import normalise_krs
from pipeline.resources import read_sql
from pipeline.warehouse.database import open_published


class WantedNip(NamedTuple):
    nip: str
    is_counterparty: bool
    ended_on: date | None  # of the company that had it, if it is a successor's number that is wanted


def known_companies(home: Home) -> list[tuple[str, int]] | None:
    """Each KRS number with its priority, or None if nothing is published."""
    return _published(home, "sync/known_companies") if home.database.exists() else None


def wanted_nips(home: Home) -> list[WantedNip]:
    """The largest exposure first."""
    return [WantedNip(*row) for row in _published(home, "sync/wanted_nips")] if home.database.exists() else []


def _published(home: Home, query: str) -> list[Any]:
    with open_published(home) as database:
        add_missing(database)
        return database.sql(read_sql(query)).fetchall()


def named_companies(names: Iterable[str | int]) -> list[str]:
    numbers = []
    for name in names:
        krs = normalise_krs(str(name))
        if not krs or not krs.startswith("0"):  # ten digits without a zero in front are a NIP
            raise UsageError(
                f"{name} is not a KRS number. The register cannot be asked by NIP or name. "
                "To follow the companies in a file, load it first: krscore run FILE. "
                "If it has only their NIPs, also set register.find_by_nip."
            )
        numbers.append(krs)
    return numbers
