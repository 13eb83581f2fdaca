"""Shards that are read away from the home. tests/dags/test_celery.py has real workers do it."""

import os
import time
from datetime import date

import pytest

from pipeline.errors import FinalError, KrscoreError
from pipeline.night import turns
from pipeline.night.relay import Relay
from pipeline.night.run import Run
from pipeline.night.staging import Staging, ingest_staged
from pipeline.stores import open_store
from tests.operations.homes import companies, litter_in
from tests.support import write_csv

DAY = date(2025, 12, 1)


@pytest.fixture
def staged(bucket, registry, tmp_path):
    """A run whose one shard of objects a worker has read. It has a file of its own machine too."""
    open_store(bucket).upload(write_csv(tmp_path / "a.csv", *companies(1, 2)), "in/a.csv")
    registry.table("b.csv", *companies(3, 3))
    relay = Relay(registry.home, "tonight", Staging(registry.home, f"{bucket}/staging"))
    run_id = relay.try_to_begin(DAY)
    (shard,) = relay.discover(run_id, [f"{bucket}/in", str(registry.inbox)])
    ingest_staged(shard)
    return relay, run_id, shard


def staged_keys(bucket):
    return [entry.key for entry in open_store(f"{bucket}/staging").entries()]


def test_each_step_can_be_repeated_and_only_this_homes_runs_are_cleared(staged, s3, bucket, registry):
    relay, run_id, shard = staged
    foreign = f"{Run.begin().run_id}/read/shard-000.zip"
    s3.put(f"{bucket}/staging/{foreign}", "of another home")
    relay.staging.collect(run_id)
    ingest_staged(shard)
    for step in (relay.build, relay.check, relay.publish, relay.export):
        step(run_id)

    assert registry.one("select files_loaded, companies from runs") == {"files_loaded": 2, "companies": 3}
    assert (staged_keys(bucket), litter_in(registry.home)) == ([foreign], [])
    with pytest.raises(FinalError, match="its run is over"):
        ingest_staged(shard)


def test_the_next_run_keeps_what_the_workers_of_a_failed_one_read(staged, bucket):
    relay, _, _ = staged
    relay.release()
    assert relay.discover(relay.try_to_begin(DAY), [f"{bucket}/in"]) == []
    assert staged_keys(bucket) == []


def test_the_home_stays_claimed_while_workers_read_for_hours(staged, registry):
    run = Run.load(registry.home, staged[1])
    claim = run.folder(registry.home) / "claim"
    os.utime(claim, (time.time(), claim.stat().st_mtime - 12 * 3600))
    assert turns.claimant_of(registry.home, run) == "tonight"


def test_a_damaged_result_is_never_published_and_its_files_are_read_again(staged, s3, bucket):
    relay, run_id, shard = staged
    result = shard.replace("/plan/", "/read/").replace(".json", ".zip")
    content = bytearray(open_store(bucket).read(result.removeprefix(f"{bucket}/")))
    content[len(content) // 3] ^= 1
    s3.put(result, bytes(content))
    with pytest.raises(KrscoreError, match="was damaged"):
        relay.build(run_id)

    relay.build(run_id)  # as Airflow would try again
    with pytest.raises(FinalError, match="The gate blocked"):
        relay.check(run_id)
    assert len(relay.discover(relay.try_to_begin(DAY), [f"{bucket}/in"])) == 1
