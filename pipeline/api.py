"""krscore from Python: what `import krscore` gives. docs/python.md has examples."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd

from pipeline.backup.restoring import restore_home
from pipeline.backup.saving import Backup, back_up
from pipeline.catalogue.model import Model
from pipeline.catalogue.model_files import read_model
from pipeline.catalogue.models import find_model, shipped_models
from pipeline.errors import KrscoreError
from pipeline.home import Home
from pipeline.home.settings import Settings, TableOptions
from pipeline.ingest.inspecting import inspect_file
from pipeline.modelling.champion.recalibration import Recalibration, recalibrate
from pipeline.modelling.fitting.procedure import fit_model
from pipeline.modelling.fitting.profile import profile_ratios
from pipeline.modelling.fitting.training import FitOptions
from pipeline.modelling.measures.evaluation import evaluate
from pipeline.modelling.measures.metrics import Classification
from pipeline.modelling.measures.validating import Validated, validate
from pipeline.modelling.methods.boosted import Boosted
from pipeline.modelling.methods.curves import Curves
from pipeline.modelling.methods.linear import Lda, Logit
from pipeline.modelling.methods.scorecard import Scorecard
from pipeline.modelling.samples.frames import sample_from_frame
from pipeline.modelling.samples.homes import sample_from_home
from pipeline.modelling.samples.tables import sample_from_table
from pipeline.night.one_process import Night, run_night
from pipeline.night.replay import Replayed, replay_months
from pipeline.night.run import Run
from pipeline.night.steps import BlockedError
from pipeline.night.without_home import SCORES_OF_ONE_OR_ALL, scored_inputs
from pipeline.operations.verification import Verified, verify_home
from pipeline.report.stress_frame import stress
from pipeline.sync.syncing import Synced, SyncError, sync_home
from pipeline.warehouse.database import open_published

__all__ = [
    "Backup",
    "BlockedError",
    "Boosted",
    "Classification",
    "Curves",
    "FitOptions",
    "Home",
    "KrscoreError",
    "Lda",
    "Logit",
    "Model",
    "Night",
    "Recalibration",
    "Replayed",
    "Scorecard",
    "SyncError",
    "Synced",
    "TableOptions",
    "Validated",
    "Verified",
    "backup",
    "evaluate",
    "fit_model",
    "inspect",
    "profile_ratios",
    "query",
    "read_model",
    "recalibrate",
    "replay",
    "restore",
    "run",
    "sample_from_frame",
    "sample_from_home",
    "sample_from_table",
    "score",
    "shipped_models",
    "stress",
    "sync",
    "validate",
    "verify",
]

Paths = Path | str | Iterable[Path | str]


def _listed(inputs: Paths) -> list[Path | str]:
    return [inputs] if isinstance(inputs, Path | str) else list(inputs)


def run(
    inputs: Paths,
    home: Path | str,
    *,
    as_of: date | None = None,
    tables: TableOptions | None = None,
    reread: bool = False,
    forget_flags: bool = False,
    full: bool = False,
) -> Night:
    """One night: read, build, check and publish. Raises BlockedError if the gate stops it."""
    asked = Run.begin(as_of, tables, reread=reread, forget_flags=forget_flags, full=full)
    return run_night(Home.create(home), asked, _listed(inputs))


def replay(home: Path | str, start: date) -> Replayed:
    """Rates the month ends from `start` until the home's first night. The next run publishes them."""
    return replay_months(Home.open(home), start)


def sync(
    home: Path | str,
    companies: str | int | Iterable[str | int] = (),
    *,
    since: date | None = None,
    minutes: float | None = None,
) -> Synced:
    """Goes online, and fetches what changed in the register. Raises SyncError if something could not be."""
    named = [companies] if isinstance(companies, str | int) else companies
    return sync_home(Home.create(home), named, since, minutes)


def verify(home: Path | str, *, backups: Paths = (), repair: bool = False) -> Verified:
    """Reads all of the lake and the history. `damaged` lists what is not whole, and what can restore it."""
    return verify_home(Home.open(home), _listed(backups), repair=repair)


def backup(home: Path | str, destination: Path | str | None = None, *, check: bool = False) -> Backup:
    """Copies what cannot be rebuilt to a folder or an s3:// address, by default `backup.destination`."""
    return back_up(Home.open(home), destination, check=check)


def restore(source: Path | str, home: Path | str) -> Backup:
    """Fills an empty home from a backup. The next run publishes it."""
    return restore_home(source, home)


def query(sql: str, home: Path | str, parameters: list[object] | None = None) -> pd.DataFrame:
    """The answer of the published database."""
    with open_published(Home.open(home)) as connection:
        return connection.sql(sql, params=parameters).df()


def inspect(
    file: Path | str, *, tables: TableOptions | None = None, home: Path | str | None = None
) -> list[dict[str, Any]]:
    """What `krscore inspect --format json` prints: how each table is read. A home lends its rules."""
    settings = Home(Path(home).expanduser()).settings() if home else Settings()
    return inspect_file(file, tables or TableOptions(), settings)


def score(
    inputs: Paths, model: Model | Path | str | None = None, *, tables: TableOptions | None = None
) -> pd.DataFrame:
    """The `scores` rows of a few files, with no home. `attrs["issues"]` lists what was wrong with any."""
    only = find_model(str(model), shipped_models()) if isinstance(model, Path | str) else model
    with scored_inputs(_listed(inputs), only, tables) as session:
        scores = session.connection.sql(SCORES_OF_ONE_OR_ALL, params=[only and only.id]).df()
        scores.attrs["issues"] = session.arrow(
            "select * exclude (run_id, first_run_id, issue_number) from input_issues"
        ).to_pylist()
    return scores
