"""Raises a home to today's format. A step may only add files, so that it is safe to kill at any point."""

from collections.abc import Callable

import pyarrow as pa

from pipeline import durable
from pipeline.errors import FinalError
from pipeline.formats import format_1
from pipeline.home import FORMAT_VERSION, Home

# For each older format, the step that takes a home to the next. Format 3 needs none: it only has new kinds
# of rows, such as a notice that ends a case, which an older release would misread.
_STEPS = {1: format_1.recover_flags, 2: None}


def upgrade(home: Home, built: Callable[[str], pa.Table]) -> None:
    """`built` gives a table of sql/build.yaml. The version rises after a step, so a killed one runs again."""
    for version, step in _STEPS.items():
        if home.format_version() <= version:
            if step:
                step(home, built)
            durable.write_text(home.format_file, f"{version + 1}\n")


def is_upgraded(home: Home) -> bool:
    """Until it is, an older release may still use the home, so nothing of today's format may be written."""
    return home.format_version() >= FORMAT_VERSION


def require_upgraded(home: Home, run_id: str) -> None:
    """A run upgrades the home in its first step. So if the home is still old, an older release began it."""
    if not is_upgraded(home):
        raise FinalError(f"An older krscore began run {run_id}. Start a new run.")
