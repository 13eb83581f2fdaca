"""Superset from PyPI, in an environment of its own, on loopback."""

import os
import subprocess
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

from tests.services import free_port, install_apart


@dataclass(frozen=True)
class Superset:
    folder: Path

    @property
    def programs(self):
        return self.folder / "venv/bin"

    @property
    def environment(self):
        return {
            "PATH": f"{self.programs}{os.pathsep}{os.environ['PATH']}",
            "HOME": str(self.folder),
            "SUPERSET_HOME": str(self.folder),
            "FLASK_APP": "superset.app:create_app()",
        }


def installed_superset(folder):
    install_apart("superset", folder / "venv")
    return Superset(folder)


@contextmanager
def serving(superset, environment):
    """Gives the server's address."""
    address, log = f"127.0.0.1:{free_port()}", superset.folder / "log"
    command = ["gunicorn", "--bind", address, "--threads", "4", "superset.app:create_app()"]
    with log.open("w") as file:
        process = subprocess.Popen(command, env=environment, cwd=superset.folder, stdout=file, stderr=file)
    try:
        _wait_until_ready(f"http://{address}/health", process, log)
        yield f"http://{address}"
    finally:
        process.terminate()
        process.wait()


def _wait_until_ready(health, process, log):
    deadline = time.monotonic() + 180
    while process.poll() is None and time.monotonic() < deadline:
        try:
            return httpx.get(health, trust_env=False, timeout=60).raise_for_status()
        except httpx.TransportError:
            time.sleep(0.5)
    raise RuntimeError(f"Superset did not start:\n{log.read_text()}")
