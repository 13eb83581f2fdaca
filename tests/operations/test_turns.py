"""Runs that meet one another, and steps that are tried twice."""

import os
import subprocess
import sys
from datetime import date

import pytest

from pipeline.engine import connect
from pipeline.errors import FinalError
from pipeline.home.lock import HomeBusyError, is_locked, locked
from pipeline.night import steps
from pipeline.night.failures import ExportError
from pipeline.night.one_process import run_night
from pipeline.night.relay import Relay
from pipeline.night.rollback import roll_back
from pipeline.night.run import Run
from pipeline.operations.status import home_status
from pipeline.operations.withdrawal import set_withdrawn
from tests.operations.homes import litter_in, results_of
from tests.services import free_port
from tests.support import krscore

pytestmark = pytest.mark.slow

SECOND = date(2025, 12, 2)


def up_to_build(registry):
    relay = Relay(registry.home, "tonight")
    run_id = relay.try_to_begin(SECOND)
    for shard in relay.discover(run_id, [str(registry.inbox)]):
        relay.ingest(run_id, shard)
    relay.build(run_id)
    return relay, run_id


def holding(script, path):
    """Another process, which keeps what the script opened until it is killed."""
    command = [sys.executable, "-c", f"import sys; path = sys.argv[1]; {script}; print(flush=True); input()"]
    process = subprocess.Popen([*command, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert process.stdout.readline()
    return process


def test_every_step_can_be_run_again_even_after_publishing(nights, after_first):
    relay = Relay(after_first.home, "tonight")
    relay.try_to_begin(SECOND)
    run_id = relay.try_to_begin(SECOND)
    relay.discover(run_id, [str(nights.inbox)])
    (shard,) = relay.discover(run_id, [str(nights.inbox)])
    for _ in range(2):
        relay.ingest(run_id, shard)
    for step in (relay.build, relay.check, relay.build):
        step(run_id)
    outcome, database = relay.check(run_id), relay.publish(run_id)
    published = after_first.home.database.read_bytes()

    relay.build(run_id)
    assert (relay.check(run_id), relay.publish(run_id)) == (outcome, database)
    relay.export(run_id)
    relay.export(run_id)

    assert after_first.home.database.read_bytes() == published
    assert results_of(after_first) == nights.after
    assert after_first.column("select files_loaded from runs order by run_id") == [1, 1]
    assert litter_in(after_first.home) == []


def test_only_the_candidate_that_the_gate_passed_is_published(nights, after_first):
    relay, run_id = up_to_build(after_first)
    with pytest.raises(FinalError, match="has not passed"):
        relay.publish(run_id)

    relay.check(run_id)
    with connect(Run.load(relay.home, run_id).candidate(relay.home)) as candidate:
        candidate.execute("insert into ratings from ratings")
    with pytest.raises(FinalError, match="has not passed"):
        relay.publish(run_id)
    with pytest.raises(steps.BlockedError):
        relay.check(run_id)
    with pytest.raises(FinalError, match="has not passed"):
        relay.publish(run_id)

    assert results_of(after_first) == nights.before


def test_between_two_tasks_others_are_turned_away_and_do_no_harm(nights, after_first):
    home = after_first.home
    relay, run_id = up_to_build(after_first)

    for intruder in (
        lambda: after_first.run("2025-06-01"),
        lambda: roll_back(home),
        lambda: set_withdrawn(home, ["2023.csv"], True),
    ):
        with pytest.raises(HomeBusyError, match="tonight"):
            intruder()
    backfill = Relay(home, "backfill")
    assert backfill.try_to_begin(date(2025, 6, 1)) is None
    backfill.release()
    assert home_status(home, SECOND, 1).runs[0]["status"] == "running"

    for step in (relay.check, relay.publish, relay.export):
        step(run_id)
    assert results_of(after_first) == nights.after
    assert backfill.try_to_begin(date(2025, 6, 1))


def test_a_run_whose_claim_lapsed_cannot_publish_over_its_successor(nights, after_first):
    home = after_first.home
    relay, run_id = up_to_build(after_first)
    relay.check(run_id)
    os.utime(home.work / run_id / "claim", (0, 0))

    after_first.run("2025-12-03")
    with pytest.raises(FinalError, match="is over"):
        relay.publish(run_id)

    assert after_first.column("select distinct as_of from ratings") == [date(2025, 12, 3)]
    assert [run["status"] for run in home_status(home, SECOND, 1).runs] == [
        "published",
        "failed",
        "published",
    ]


def test_a_released_run_goes_on_if_nobody_took_the_home(nights, after_first):
    relay, run_id = up_to_build(after_first)
    relay.release()

    for step in (relay.check, relay.publish):
        step(run_id)

    assert results_of(after_first) == nights.after


def test_a_run_that_began_before_the_published_one_is_refused(after_first):
    early = Run.begin(SECOND)
    after_first.run("2025-12-02")

    with pytest.raises(FinalError, match="began before"):
        run_night(after_first.home, early, [])


def test_a_backfill_leaves_the_newer_result_and_its_history(nights, after_second):
    night = after_second.run("2025-01-01")

    assert night.database == after_second.home.backfill(date(2025, 1, 1))
    assert results_of(after_second) == nights.after
    after_second.run(nights.SECOND)
    assert results_of(after_second) == nights.after


def test_shards_share_the_lock_with_each_other_and_with_nobody_else(nights, after_first):
    relay = Relay(after_first.home, "tonight")
    run_id = relay.try_to_begin(SECOND)
    (shard,) = relay.discover(run_id, [str(nights.inbox)])

    with locked(relay.home, shared=True):
        relay.ingest(run_id, shard)
        with pytest.raises(HomeBusyError), locked(relay.home, patience=0):
            pass


def test_the_lock_refuses_a_second_run_and_dies_with_its_holder(nights, after_first):
    home = after_first.home
    with holding(
        "import fcntl; file = open(path); fcntl.flock(file, fcntl.LOCK_EX)", home.lock_file
    ) as holder:
        refused = krscore("run", "--home", home.root, "--as-of", "2025-06-01")
        assert is_locked(home)
        holder.kill()

    assert (refused.returncode, "Another run is using" in refused.stderr) == (1, True)
    assert not is_locked(home)
    assert home_status(home, SECOND, 1).problems == []


@pytest.mark.parametrize(
    "client",
    [
        "duckdb.connect(path, read_only=True)",
        "duckdb.connect(path); held.execute('create table mine as select 1')",
    ],
)
def test_a_client_that_holds_the_database_all_night_does_not_stop_the_run(nights, after_first, client):
    with holding(f"import duckdb; held = {client}", after_first.home.database) as holder:
        after_first.run(nights.SECOND)
        holder.kill()

    with holding(
        "import duckdb; held = duckdb.connect(path, read_only=True)", after_first.home.database
    ) as other:
        assert results_of(after_first) == nights.after
        other.kill()


def test_a_failed_export_says_that_the_database_was_published(nights, after_first, monkeypatch):
    monkeypatch.setenv("KRSCORE_POSTGRES_URL", f"postgresql://127.0.0.1:{free_port()}/nobody_listens")
    with pytest.raises(ExportError, match="The database was published"):
        after_first.run(nights.SECOND)

    assert results_of(after_first) == nights.after
    assert "export failed" in home_status(after_first.home, SECOND, 1).problems[0]

    monkeypatch.delenv("KRSCORE_POSTGRES_URL")
    steps.export(after_first.home)
    assert home_status(after_first.home, SECOND, 1).problems == []
