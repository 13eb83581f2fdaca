"""Commands whose reader has gone, as after `| head`."""

import os
import subprocess
import sys
from contextlib import contextmanager

import pytest

# No machine could print all of it, so the command has to stop by itself.
ENDLESS = "from range(1_000_000_000_000)"


@pytest.fixture
def published(typed):
    return typed.root


@contextmanager
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe:
        yield pipe


def into(stdout, *arguments, home, stderr=subprocess.PIPE):
    command = [sys.executable, "-m", "pipeline", *map(str, arguments)]
    environment = os.environ | {"KRSCORE_HOME": str(home)}
    return subprocess.run(command, stdout=stdout, stderr=stderr, env=environment, text=True, check=False)


@pytest.mark.parametrize(
    "arguments",
    [
        ["query", "from range(50_000)"],
        ["query", ENDLESS, "--format", "csv"],
        ["query", ENDLESS, "--format", "json"],
        ["explain", "1"],
        ["dags"],
        ["--help"],
    ],
    ids=" ".join,
)
def test_a_command_ends_quietly(published, arguments):
    with closed_pipe() as pipe:
        done = into(pipe, *arguments, home=published)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(("arguments", "code"), [(["status"], 1), (["query", "--no-such-flag"], 2)])
def test_a_failure_keeps_its_exit_code(published, arguments, code):
    with closed_pipe() as pipe:
        assert into(pipe, *arguments, home=published, stderr=pipe).returncode == code


def test_a_full_disk_is_no_closed_pipe(published):
    with open("/dev/full", "w") as full:
        done = into(full, "query", "from range(50_000)", home=published)
    assert done.returncode != 0
    assert "No space left" in done.stderr


@pytest.mark.slow
def test_the_work_is_finished_although_nobody_reads(tmp_path):
    with closed_pipe() as pipe:
        done = into(pipe, "demo", "--companies", 20, "--home", tmp_path / "demo", home=tmp_path, stderr=pipe)
    assert done.returncode == 0
    assert (tmp_path / "demo/published/report.html").exists()  # the last thing that it does
