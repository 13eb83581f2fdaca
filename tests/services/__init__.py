"""Real programs that tests start: a browser and database servers."""

import os
import socket

import pytest


def unavailable(reason):
    """Skips the test, except in CI, which has to install what the tests need."""
    if os.environ.get("CI", "").lower() == "true":
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]
