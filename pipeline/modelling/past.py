"""Each statement's ratios as they could have been worked out on the day it became known."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import pandas as pd

from pipeline.home.settings import Resources
from pipeline.warehouse.scoring import build_ratios
from pipeline.warehouse.session import Session, open_session
from pipeline.warehouse.statements import build_statements, stage_known_filings


@contextmanager
def ratios_as_first_known(
    parts: Sequence[Path], as_of: date, resources: Resources, cache: Path | None = None
) -> Iterator[Session]:
    """A session with `statements`, `events` and `ratios`, in which no statement sees a later one."""
    with tempfile.TemporaryDirectory(prefix="krscore-") as name:
        scratch = Path(name)
        with open_session(scratch, resources) as session:
            stage_known_filings(session, parts, cache or scratch, as_of)
            build_statements(session, choice="samples/first_filings")
            session.stage("samples/attributes_then")
            session.define("attributes", "from attributes_then", "temp view")
            build_ratios(session)
            yield session


def fetch(session: Session, select: str) -> pd.DataFrame:
    return session.arrow(select).to_pandas(date_as_object=False)
