"""Each statement's ratios as they could have been worked out on the day it became known."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import pandas as pd

from pipeline.home.settings import Settings
from pipeline.lake.options import Instructions
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.graph import declared_build
from pipeline.warehouse.session import open_session


@contextmanager
def build_as_first_known(
    parts: Sequence[Path],
    as_of: date,
    settings: Settings,
    cache: Path | None = None,
    history: Path | None = None,
) -> Iterator[Build]:
    """A build in which no statement sees a later one."""
    with tempfile.TemporaryDirectory(prefix="krscore-") as name:
        scratch = Path(name)
        with open_session(scratch, settings.resources) as session:
            # It sees the books as a backfill would.
            arguments = {"run_id": "", "run_status": "backfill", "portfolio": None}
            rules = Instructions(settings.tables)
            inputs = Inputs(parts, cache or scratch, as_of, None, rules, history, arguments=arguments)
            yield Build(session, inputs, declared_build().for_samples())


def fetch(build: Build, table: str) -> pd.DataFrame:
    return build.arrow(table).to_pandas(date_as_object=False)
