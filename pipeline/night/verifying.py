"""Stops a night whose lake or history is not as it was written."""

import logging
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from pipeline.errors import FinalError, KrscoreError
from pipeline.home import Home
from pipeline.integrity.files import name_of, part_of
from pipeline.integrity.manifest import Manifest
from pipeline.night.run import Run
from pipeline.warehouse.database import open_database

# Of the time that a night has taken when its build ends. That leaves room under 5% for the other checks.
SHARE_OF_A_NIGHT = 0.03

_log = logging.getLogger(__name__)


class DamageError(FinalError):
    def __init__(self, home: Home, names: Collection[str]) -> None:
        others = f", and so have {len(names) - 1:,} more" if len(names) > 1 else ""
        super().__init__(
            f"The home is damaged: {home.root / min(names)} is missing or has changed{others}. "
            "`krscore verify` says what can restore it. "
            "To go on without it: krscore run INPUT --allow-shrink --reread"
        )


def refuse_changed_files(home: Home) -> None:
    _refuse(home, [*Manifest(home).check_changed(), *forgotten_runs(home)])


def refuse_damage_in(home: Home, folders: Collection[Path]) -> None:
    """Before new files are made from these, which would give their damage a hash of its own."""
    if folders:
        _refuse(home, Manifest(home).check(*folders))


def refuse_decay(home: Home, run: Run) -> None:
    """A disk can change a file and not its timestamps, so each night also reads a share of the others."""
    manifest, elapsed = Manifest(home), datetime.now(UTC).replace(tzinfo=None) - run.started_at
    _refuse(home, manifest.check_changed())
    _refuse(home, manifest.check_longest_unread(SHARE_OF_A_NIGHT * elapsed.total_seconds()))


@contextmanager
def suspecting_damage(home: Home) -> Iterator[None]:
    """A library that trips over a damaged file seldom says so, and would trip again every night."""
    try:
        yield
    except KrscoreError:
        raise
    except Exception:
        _refuse(home, Manifest(home).check())
        raise


def set_damage_aside(home: Home) -> None:
    """Reads every file. A part is of use only whole, but the rest of a run's record still counts."""
    damaged = [*Manifest(home).check(), *forgotten_runs(home)]
    for path in sorted({part_of(home, name) or home.root / name for name in damaged}):
        _log.warning("Going on without %s, which is missing or has changed.", path)
        with suppress(FileNotFoundError):
            path.rename(path.with_name(f"damaged-{path.name}" if path.is_dir() else f"{path.name}.damaged"))


def forgotten_runs(home: Home) -> list[str]:
    """What the published database knows of and the history lacks. The manifest may have been lost with it."""
    try:
        with open_database(home.database) as database:
            runs = database.execute("select run_id, run_id in (select run_id from rating_history) from runs")
            records = {home.history / f"run-{run_id}": has_ratings for run_id, has_ratings in runs.fetchall()}
    except (KrscoreError, duckdb.Error):  # there is none, or a client has locked it
        return []
    needed = [folder / "runs.parquet" for folder in records]
    needed += [folder / "ratings.parquet" for folder, has_ratings in records.items() if has_ratings]
    return [name_of(home, path) for path in needed if not path.exists()]


def _refuse(home: Home, names: Collection[str]) -> None:
    """A part that is wholly gone does not stop the night from reading its inputs. The gate blocks for it."""
    if damaged := {name for name in names if not (part := part_of(home, name)) or part.exists()}:
        raise DamageError(home, damaged)
