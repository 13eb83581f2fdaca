import itertools
import os
import resource
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from pipeline.errors import KrscoreError
from pipeline.night.failures import ExportError
from tests.operations.homes import litter_in, results_of
from tests.support import krscore

pytestmark = pytest.mark.slow


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", disk]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True, check=False).returncode:
        pytest.skip("needs the right to mount a tmpfs; the test with a limit on file size stands in")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


@contextmanager
def only_free(disk, size):
    ballast = disk / "ballast"
    with ballast.open("wb") as file:
        os.posix_fallocate(file.fileno(), 0, shutil.disk_usage(disk).free - size)
    yield
    ballast.unlink()


def test_wherever_the_disk_fills_the_database_is_whole_and_the_next_run_is_right(nights, small_disk):
    """The room grows until a night fits, so that it runs out at one write after another."""
    whole = nights.copy(small_disk / "sized").home.database.stat().st_size
    rooms = itertools.chain([0, 20_000, 60_000, whole // 2], itertools.count(whole * 3 // 4, whole // 4))
    failures = []
    for room in rooms:
        registry = nights.copy(small_disk / "night")
        with only_free(small_disk, room):
            try:
                registry.run(nights.SECOND)
                break
            except KrscoreError as error:
                failures.append(error)
        assert "The disk is full" in str(failures[-1])
        is_swapped = isinstance(failures[-1], ExportError)
        assert results_of(registry) == (nights.after if is_swapped else nights.before)

        registry.run(nights.SECOND)
        assert results_of(registry) == nights.after
        assert litter_in(registry.home) == []
        shutil.rmtree(small_disk / "night")

    assert len(failures) >= 5
    assert results_of(registry) == nights.after


def test_the_command_says_in_one_line_that_there_is_no_room(nights, after_first):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    arguments = ("run", nights.inbox, "--home", after_first.home.root, "--as-of", nights.SECOND)
    failed = krscore(*arguments, preexec_fn=limit_file_size)

    assert failed.returncode == 1
    assert failed.stderr.splitlines()[-1].startswith("Error: The disk is full")
    assert "Traceback" not in failed.stderr
    assert results_of(after_first) == nights.before
    assert "The disk is full" in krscore("status", "--home", after_first.home.root).stdout
    after_first.run(nights.SECOND)
    assert results_of(after_first) == nights.after
