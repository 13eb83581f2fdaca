"""Great Expectations, quiet and offline.

Its import takes longer than all the rest of a small night. So a command can leave it to a child process,
which gets ready while the night reads and builds.
"""

import gc
import json
import logging
import os
import pickle
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import IO, Any, TypeAlias, TypedDict

from pipeline.errors import KrscoreError
from pipeline.home.typed_files import read_typed_text

_OBSERVED = ("unexpected_count", "observed_value")


class Finding(TypedDict):
    """What one expectation made of the measurements."""

    name: str
    description: str | None
    is_critical: bool
    arguments: dict[str, Any]
    meta: dict[str, Any]
    is_met: bool
    crash: str | None
    unexpected_rows: list[int]  # the first few
    observed: dict[str, Any]  # how many there are, or the value that was judged


# Takes a suite's file and a DataFrame.
Judge: TypeAlias = Callable[[Path, Any], list[Finding]]


def judge_here(suite: Path, measured: Any) -> list[Finding]:
    suite_type, batches = _great_expectations()
    written = json.loads(read_typed_text(suite))
    with warnings.catch_warnings(action="ignore"):
        expectations = suite_type(**{"name": suite.stem, **written})
        # Great Expectations only logs that it leaves one out.
        if left_out := len(written["expectations"]) - len(expectations.expectations):
            raise KrscoreError(f"{suite}: {left_out} of its expectations have a wrong type or arguments.")
        batch = batches.get_batch({"dataframe": measured})
        return [_finding(result) for result in batch.validate(expectations, result_format="SUMMARY").results]


@contextmanager
def judge_aside() -> Iterator[Judge]:
    """A judge in a child process, unless this one has paid for the import already."""
    if "great_expectations" in sys.modules:
        yield judge_here
        return
    # -P: a folder called `pipeline` in the working directory is not this package.
    command = [sys.executable, "-P", "-m", __name__]
    child = subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    )

    def judge(suite: Path, measured: Any) -> list[Finding]:
        assert child.stdin
        assert child.stdout
        try:
            _send((suite, measured), child.stdin)
            return list(pickle.load(child.stdout))
        except (OSError, EOFError, pickle.UnpicklingError):
            return judge_here(suite, measured)  # it either works here, or fails and shows the cause

    try:
        yield judge
    finally:
        child.kill()
        with suppress(BrokenPipeError):
            child.communicate()


@cache
def _great_expectations() -> tuple[Any, Any]:
    """Its class of suites, and a source of batches."""
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    logging.getLogger("great_expectations").setLevel(logging.CRITICAL)
    with warnings.catch_warnings(action="ignore"), _without_garbage_collection():
        import great_expectations as gx
        from great_expectations.data_context.types.base import ProgressBarsConfig

        context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    asset = context.data_sources.add_pandas("candidate").add_dataframe_asset("measurements")
    return gx.ExpectationSuite, asset.add_batch_definition_whole_dataframe("all")


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """The import makes a million lasting objects, which the collector would scan again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _finding(result: Any) -> Finding:
    config = result.expectation_config
    return Finding(
        name=config.meta.get("check", config.type),
        description=config.description,
        is_critical=config.severity == "critical",
        arguments=dict(config.kwargs),
        meta=dict(config.meta),
        is_met=bool(result.success),
        crash=_exception_message(result.exception_info),
        unexpected_rows=result.result.get("partial_unexpected_index_list") or [],
        observed={key: result.result[key] for key in _OBSERVED if key in result.result},
    )


def _exception_message(info: dict[str, Any]) -> str | None:
    """A crash comes back as a failure, with its cause at either of two depths."""
    for entry in [info, *info.values()]:
        fields = entry.to_json_dict() if hasattr(entry, "to_json_dict") else entry
        if isinstance(fields, dict) and fields.get("raised_exception"):
            return str(fields.get("exception_message") or "no cause given")
    return None


def _send(message: object, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _serve() -> None:
    """Ends with an error when the parent closes its pipe or dies."""
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    os.nice(5)  # it is not needed until the build is over, so reading files goes first
    gc.disable()
    _great_expectations()
    while True:
        _send(judge_here(*pickle.load(sys.stdin.buffer)), replies)


if __name__ == "__main__":
    _serve()
