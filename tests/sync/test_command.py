"""`krscore sync` in a process of its own, by the real clock."""

import json
import signal
import subprocess
import sys
from datetime import UTC, datetime

import pytest

from pipeline.sync.clock import DAY, day_of
from tests.extracts import bankrupt, sound
from tests.operations.homes import tables_of
from tests.services.register import answer
from tests.support import Registry, krscore


def following(folder, register, toml=""):
    registry = Registry(folder)
    registry.configure(f"register = {{{register.addresses}, requests_per_second = 1e6{toml}}}")
    return registry


@pytest.mark.slow
def test_status_says_how_far_the_register_is_followed_and_why_it_stopped(tmp_path, register):
    home = following(tmp_path, register).home.root
    register.extracts = {1: sound(1), 2: sound(2)}
    register.faults["Pelny/0000000003"] = [answer(403)]

    refused = krscore("sync", 1, 2, 3, "--home", home)
    status = json.loads(krscore("status", "--home", home, "--format", "json").stdout)

    assert (refused.returncode, "refused with 403" in refused.stderr) == (1, True)
    assert "Extracts fetched: 2." in refused.stderr
    assert status["register"] | {"followed": 3, "stored": 2, "waiting": 1} == status["register"]
    assert "refused with 403" in status["problems"][-1]

    assert "Not in the register: 0000000003." in krscore("sync", "--home", home).stderr
    shown = krscore("status", "--home", home).stdout
    assert ("(days behind: 0)" in shown, "sync did not" in shown) == (True, False)


def test_a_nightly_sync_that_has_fallen_behind_is_a_problem(follower):
    follower.sync(1)
    assert "followed only" not in krscore("status", "--home", follower.home.root).stdout
    follower.configure("register.sync = true")
    assert "followed only to 2025-11-09" in krscore("status", "--home", follower.home.root).stdout


@pytest.mark.slow
def test_a_sync_that_is_killed_again_and_again_gives_what_an_undisturbed_one_gives(tmp_path, register):
    today = day_of(datetime.now(UTC))
    register.extracts = {krs: (sound if krs % 50 else bankrupt)(krs) for krs in range(1, 2001)}
    register.bulletins[str(today - DAY)] = range(1, 2001)
    calm, killed = (following(tmp_path / name, register, ", follow = 'all'") for name in ("calm", "killed"))
    assert krscore("sync", "--home", calm.home.root).returncode == 0

    register.requests.clear()
    kills = (1, 3, 400, 401, 1500)
    for count in kills:
        with subprocess.Popen(
            [sys.executable, "-m", "pipeline", "sync", "--home", killed.home.root]
        ) as process:
            register.on_request = lambda: len(register.requests) == count and process.kill()  # noqa: B023
        assert process.returncode == -signal.SIGKILL
    assert krscore("sync", "--home", killed.home.root).returncode == 0
    assert 2000 <= len(register.fetched()) <= 2000 + len(kills)

    results = []
    for registry in (calm, killed):
        registry.run(str(today - DAY), inputs=[])
        assert registry.column("select count(*) from ratings where status = 'in_proceedings'") == [40]
        tables = tables_of(registry.home.database, without=("runs", "checks"))
        results.append(str(sorted(tables.items())).replace(str(registry.home.root), ""))
    assert results[0] == results[1]
