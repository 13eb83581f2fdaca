"""A night's export of all the tables to a PostgreSQL server of the benchmark's own, with its defaults."""

import os
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Measurement, Result, krscore
from benchmarks.night import copy_statements, next_night, registry_of
from pipeline.export.automatic import POSTGRES_URL_VARIABLE
from tests.services.postgres import running_postgres


def run(folder: Path, companies: int) -> Iterator[Result]:
    def export() -> Measurement:
        return krscore("export", "postgres", "--url", url, "--home", home.root)

    assert POSTGRES_URL_VARIABLE not in os.environ, "the night would export to that database"
    home = registry_of(folder, companies)
    with running_postgres(fsync="on") as server:
        url = server.create_database()
        first = export()
        next_night(home, folder / "tonight", companies)
        nightly, baseline = export(), ("copying the statements", copy_statements(home, folder))
    yield Result("The first export of all tables to PostgreSQL", first.seconds, first.peak_mb, *baseline)
    yield Result("The export of a night to it", nightly.seconds, nightly.peak_mb, *baseline)
