"""How long each step of the last few runs took, whether one process ran it or many."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pipeline.home import Home

_RUNS_KEPT = 7


@contextmanager
def timed(home: Home, run_id: str, step: str) -> Iterator[None]:
    began = time.time()
    try:
        yield
    finally:
        with suppress(OSError):  # a full disk must not hide the step's own error
            _folder(home).mkdir(parents=True, exist_ok=True)
            with (_folder(home) / run_id).open("a") as file:
                file.write(f"{step} {began} {time.time()}\n")
            for older in sorted(_folder(home).iterdir())[:-_RUNS_KEPT]:
                older.unlink()


def step_spans(home: Home, run_id: str) -> dict[str, tuple[float, float]]:
    """Each step's first start and last end, in seconds since 1970. Shards and tries count as one step."""
    spans: dict[str, tuple[float, float]] = {}
    with suppress(FileNotFoundError, ValueError):  # it is only a cache
        for step, began, ended in map(str.split, (_folder(home) / run_id).read_text().splitlines()):
            first, last = spans.get(step, (float(began), float(ended)))
            spans[step] = min(first, float(began)), max(last, float(ended))
    return spans


def _folder(home: Home) -> Path:
    return home.cache / "step_times"
