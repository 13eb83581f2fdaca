"""Which companies a home follows, and which come first."""

from collections.abc import Iterable

from pipeline.errors import UsageError
from pipeline.home import Home
from pipeline.ingest.identifiers import normalise_krs
from pipeline.resources import read_sql
from pipeline.warehouse.database import open_published


def known_companies(home: Home) -> list[tuple[str, int]] | None:
    """Each KRS number with its priority, or None if nothing is published."""
    if not home.database.exists():
        return None
    with open_published(home) as database:
        return database.sql(read_sql("sync/known_companies")).fetchall()


def named_companies(names: Iterable[str | int]) -> list[str]:
    numbers = []
    for name in names:
        krs = normalise_krs(str(name))
        if not krs or not krs.startswith("0"):  # ten digits without a zero in front are a NIP
            raise UsageError(
                f"{name} is not a KRS number. The register cannot be asked by NIP or name. "
                "To follow the companies in a file, load it first: krscore run FILE"
            )
        numbers.append(krs)
    return numbers
