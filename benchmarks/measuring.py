"""Time and peak memory of a command, with all the processes that it starts."""

import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from statistics import median

import psutil


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_mb: float
    # When each line of standard error appeared, which times the stages of a run.
    lines: dict[str, float] = field(default_factory=dict)
    output: str = ""


@dataclass(frozen=True)
class Result:
    work: str
    figure: float
    peak_mb: float | None = None
    baseline: str = ""
    baseline_figure: float | None = None
    unit: str = "s"


def _resident_mb(process: psutil.Process) -> float:
    total = 0
    with suppress(psutil.Error):
        for member in [process, *process.children(recursive=True)]:
            total += member.memory_info().rss
    return total / 1e6


def measure(*command: object) -> Measurement:
    peak, lines, is_over = [0.0], {}, threading.Event()

    def watch() -> None:
        while not is_over.wait(0.05):
            peak.append(_resident_mb(process))

    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = psutil.Popen(
            [str(part) for part in command], stdout=output, stderr=subprocess.PIPE, text=True
        )
        watcher = threading.Thread(target=watch)
        watcher.start()
        for line in process.stderr:
            lines[line.strip()] = time.perf_counter() - start
        code, seconds = process.wait(), time.perf_counter() - start
        is_over.set()
        watcher.join()
        if code:
            raise RuntimeError(f"{command} failed:\n" + "\n".join(lines))
        output.seek(0)
        return Measurement(seconds, max(peak), lines, output.read())


def krscore(*arguments: object) -> Measurement:
    return measure(sys.executable, "-m", "pipeline", *arguments)


def timed_call(module: str, function: str, *arguments: object) -> Measurement:
    """A function's time in a fresh process, without the import of its module."""
    code = (
        f"import sys, time; from {module} import {function}; start = time.perf_counter(); "
        f"{function}(*sys.argv[1:]); print(time.perf_counter() - start)"
    )
    whole = measure(sys.executable, "-c", code, *arguments)
    return Measurement(float(whole.output), whole.peak_mb)


def middle(measurements: list[Measurement]) -> Measurement:
    return Measurement(median(one.seconds for one in measurements), max(one.peak_mb for one in measurements))
