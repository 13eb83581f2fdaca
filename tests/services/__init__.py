"""Real programs that tests start: a browser and database servers."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest


def unavailable(reason):
    """Skips the test, except in CI, which has to install what the tests need."""
    if os.environ.get("CI", "").lower() == "true":
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


def install_apart(name, venv):
    """A program from PyPI in an environment of its own, as NAME.lock pins it.

    To pin it again: uv pip compile NAME.in --python-version 3.11 --no-header --no-annotate
    """
    uv = Path(sys.executable).with_name("uv")
    if not uv.exists():
        unavailable("needs uv, which `make install` brings")
    subprocess.run([uv, "-q", "venv", "--python", sys.executable, venv], check=True)
    lock = Path(__file__).with_name(f"{name}.lock")
    subprocess.run([uv, "-q", "pip", "install", "--python", venv, "-r", lock], check=True)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]
