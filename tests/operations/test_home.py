import os
import shutil

import pytest

from pipeline.errors import UsageError
from pipeline.home import FORMAT_VERSION, Home
from pipeline.night.rollback import roll_back
from pipeline.operations.monitoring import update_monitoring
from tests.operations.homes import results_of
from tests.support import krscore


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "carry"), [('O\'Neil "łódź" [1] *', shutil.copytree), ("a=b {c}", shutil.move)]
)
def test_a_home_works_wherever_it_is_copied_or_moved(nights, after_first, tmp_path, name, carry):
    original = after_first.home.root
    after_first.home = Home.open(carry(original, tmp_path / name))
    shutil.rmtree(original, ignore_errors=True)

    night = after_first.run(nights.SECOND)
    update_monitoring(after_first.home)

    assert (night.outcome.counts["files_loaded"], night.outcome.counts["files_duplicate"]) == (1, 1)
    assert results_of(after_first) == nights.after
    roll_back(after_first.home)
    assert results_of(after_first) == nights.before


def test_a_path_that_duckdb_misreads_is_refused(tmp_path):
    with pytest.raises(UsageError, match="question mark"):
        Home.create(tmp_path / "why?")


@pytest.mark.parametrize("command", ["run", "status", "rollback"])
def test_a_home_of_a_newer_format_is_refused_untouched(registry, command):
    registry.home.format_file.write_text(f"{FORMAT_VERSION + 1}\n")
    before = set(registry.home.root.rglob("*"))

    refused = krscore(command, "--home", registry.home.root)

    assert (refused.returncode, "Upgrade krscore" in refused.stderr) == (1, True)
    assert set(registry.home.root.rglob("*")) == before


@pytest.mark.slow
def test_a_run_clears_old_litter_and_leaves_what_may_be_in_use(nights, after_first):
    home = after_first.home
    dead = [home.cache / "figures-of-an-old-release", home.published / ".staging-old"]
    lockless = [home.cache / "figures-of-another-release", home.published / ".staging-new"]
    under_the_lock = [home.lake / ".staging-new", home.work / ".staging-new"]
    for folder in [*dead, *lockless, *under_the_lock]:
        folder.mkdir(parents=True)
    for folder in dead:
        os.utime(folder, (0, 0))

    after_first.run(nights.SECOND)

    assert [folder for folder in [*dead, *lockless, *under_the_lock] if folder.exists()] == lockless
