"""One run at a time, whether it is one process or many.

The lock covers a process. Between two tasks of Airflow no process exists, so such a run also leaves a
claim, which its tasks renew and which lapses if they stop. Whoever takes the home next closes every
other run for good, so a candidate can never be published over a history that it has not seen.
"""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pipeline import durable
from pipeline.home import Home
from pipeline.home.lock import HomeBusyError, locked
from pipeline.night.failures import cause_of
from pipeline.night.run import RUN_ID_PATTERN, Run
from pipeline.night.versions import settle_swap
from pipeline.warehouse import history

CLAIM_SECONDS = 30 * 60


@contextmanager
def own_turn(home: Home, claimant: str | None = None) -> Iterator[None]:
    """Holds the home, with no other run under way. A claimant's own earlier try does not hold it up."""
    with locked(home):
        for run in Run.unfinished(home):
            if (holder := claimant_of(home, run)) and holder != claimant:
                raise HomeBusyError(
                    f"Another run is using {home.root}: {holder}, between two steps. Try again when it has "
                    f"finished. If it is dead, delete {_claim(home, run)}"
                )
        close_runs(home)
        yield


def claim(home: Home, run: Run, claimant: str) -> None:
    durable.write_text(_claim(home, run), claimant)


def renew_claim(home: Home, run: Run, further_seconds: int = 0) -> None:
    with suppress(FileNotFoundError):  # given up meanwhile
        os.utime(_claim(home, run), (time.time() + further_seconds,) * 2)


def give_up_claim(home: Home, run: Run) -> None:
    durable.remove(_claim(home, run))


def claimant_of(home: Home, run: Run) -> str | None:
    try:
        is_fresh = time.time() - _claim(home, run).stat().st_mtime < CLAIM_SECONDS
        return _claim(home, run).read_text(encoding="utf-8") if is_fresh else None
    except FileNotFoundError:
        return None


def close_runs(home: Home, but: Run | None = None) -> None:
    """Needs the lock. Deletes unfinished runs' files before it records them, in case the disk is full."""
    deaths = [
        (run, cause_of_death(home, run), run.last_step(home)) for run in Run.unfinished(home) if run != but
    ]
    for folder in [*home.work.glob(RUN_ID_PATTERN), *home.work.glob(durable.STAGING_PATTERN)]:
        if not but or folder != but.folder(home):
            durable.discard(folder)
    settle_swap(home)
    for run, cause, step in deaths:
        if not history.has_failed(home.history, run.run_id) and not is_blocked(home, run):
            history.record_failure(home.history, run.run_id, run.as_of, run.started_at, cause, step)


def cause_of_death(home: Home, run: Run) -> str:
    return f"It was killed or crashed; its last step was `{run.last_step(home)}`."


def is_blocked(home: Home, run: Run) -> bool:
    return history.recorded_status(home.history, run.run_id) == "blocked"


@contextmanager
def recording_failure(home: Home, run: Run, *, ends_it: bool = False) -> Iterator[None]:
    """For `krscore status`. The gate keeps its own record. Ending the run first frees its disk space."""
    try:
        yield
    except BaseException as error:
        cause, step = cause_of(error), run.last_step(home)
        if ends_it:
            durable.remove(run.folder(home))
        with suppress(OSError):  # a full disk must not hide the error itself
            if not is_blocked(home, run):
                history.record_failure(home.history, run.run_id, run.as_of, run.started_at, cause, step)
        raise


def _claim(home: Home, run: Run) -> Path:
    return run.folder(home) / "claim"
