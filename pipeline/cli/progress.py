"""A progress bar on a terminal. In a log, a line for each stage, and one a minute while it lasts."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from rich import progress as bars
from rich.console import Console

from pipeline.cli.output import say
from pipeline.progress import Progress

_SECONDS_BETWEEN_LINES = 60


class _Bar(Progress):
    def __init__(self, bar: bars.Progress) -> None:
        self._bar = bar
        self._task = bar.add_task("")

    def begin(self, stage: str, total: int | None = None) -> None:
        self._bar.remove_task(self._task)
        self._task = self._bar.add_task(stage, total=total)

    def advance(self, count: int = 1) -> None:
        self._bar.advance(self._task, count)


class _Log(Progress):
    def begin(self, stage: str, total: int | None = None) -> None:
        self._total, self._done = total or 0, 0
        self._began = self._last_line = time.monotonic()
        say(f"{stage}..." if total is None else f"{stage} ({total:,})...")

    def advance(self, count: int = 1) -> None:
        self._done += count
        now = time.monotonic()
        if now - self._last_line >= _SECONDS_BETWEEN_LINES and 0 < self._done < self._total:
            self._last_line = now
            left = (now - self._began) * (self._total - self._done) / self._done
            say(f"  {self._done:,} of {self._total:,}; about {timedelta(seconds=round(left))} left")


@contextmanager
def showing_progress() -> Iterator[Progress]:
    console = Console(stderr=True)
    if not console.is_terminal:
        yield _Log()
        return
    columns = (
        bars.TextColumn("{task.description}"),
        bars.BarColumn(),
        bars.TaskProgressColumn("{task.completed:,.0f} of {task.total:,.0f}"),
        bars.TimeElapsedColumn(),
        bars.TimeRemainingColumn(),
    )
    with bars.Progress(*columns, console=console, transient=True, speed_estimate_period=300) as bar:
        yield _Bar(bar)
