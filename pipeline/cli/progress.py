"""A progress bar on a terminal, and a line for each stage in a log."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress as bars
from rich.console import Console

from pipeline.cli.output import say
from pipeline.night.one_process import Progress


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
        say(f"{stage}..." if total is None else f"{stage} ({total:,})...")


@contextmanager
def showing_progress() -> Iterator[Progress]:
    console = Console(stderr=True)
    if not console.is_terminal:
        yield _Log()
        return
    columns = (
        bars.TextColumn("{task.description}"),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
    )
    with bars.Progress(*columns, console=console, transient=True) as bar:
        yield _Bar(bar)
