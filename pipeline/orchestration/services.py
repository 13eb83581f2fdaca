"""A set of long-running programs that start together and leave nothing behind when they stop."""

import os
import signal
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

from pipeline.errors import KrscoreError

_SECONDS_TO_STOP = 20


class Services:
    def __init__(self, logs: Path, environment: Mapping[str, str]) -> None:
        self._logs, self._environment = logs, environment
        self.processes: dict[str, subprocess.Popen[bytes]] = {}

    def __enter__(self) -> Self:
        self._logs.mkdir(parents=True, exist_ok=True)
        return self

    def __exit__(self, *_: object) -> None:
        # Last started, first stopped: each can still reach what it depends on.
        for name in reversed(list(self.processes)):
            self.stop(name)

    def log(self, name: str) -> Path:
        return self._logs / f"{name}.log"

    def start(self, name: str, command: Sequence[str]) -> None:
        with self.log(name).open("w") as log:
            self.processes[name] = subprocess.Popen(
                command,
                env=self._environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    def run(self, name: str, command: Sequence[str]) -> None:
        """Runs a program to its end, and raises if it fails."""
        self.start(name, command)
        if self.processes[name].wait():
            raise KrscoreError(f"{name} failed. See {self.log(name)}")
        del self.processes[name]

    def wait_until(self, is_done: Callable[[], object], pause: float = 0.5) -> None:
        while not is_done():
            for name, process in self.processes.items():
                if process.poll() is not None:
                    raise KrscoreError(f"{name} has stopped. See {self.log(name)}")
            time.sleep(pause)

    def stop(self, name: str) -> None:
        import psutil  # comes with Airflow

        process = self.processes.pop(name)
        children = psutil.Process(process.pid).children(recursive=True) if process.poll() is None else []
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(_SECONDS_TO_STOP)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        for child in children:  # Airflow starts tasks in sessions of their own
            with suppress(psutil.NoSuchProcess):
                child.kill()
        process.wait()
