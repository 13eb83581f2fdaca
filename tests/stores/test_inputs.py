"""Inputs in a bucket."""

import io
import json
from hashlib import sha256
from pathlib import Path

import pyarrow.parquet as pq
import pytest

from pipeline import api
from pipeline.engine import connect
from pipeline.errors import UsageError
from pipeline.ingest.shards import Shard
from pipeline.lake.parts import list_parts
from pipeline.night import steps
from pipeline.night.run import Run
from pipeline.operations.withdrawal import set_withdrawn
from pipeline.stores import StoreError, open_store
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.session import Session
from tests.ingest.unpacking import zip_of
from tests.services.proxy import cut, denied, throttled
from tests.support import krscore


def statement(company, assets=1000):
    return f"company_id,period_end,total_assets,equity,sales\n{company:010},2024-12-31,{assets},500,900\n"


def plan(registry, *inputs, **flags):
    return steps.discover(registry.home, Run.begin(**flags), inputs).shards


def ingest(registry, shards):
    for shard in shards:
        Shard.load(shard).ingest(registry.home.lake)


def read(registry, *inputs, **flags):
    """The first half of a night. Returns the names of the files that it read."""
    ingest(registry, shards := plan(registry, *inputs, **flags))
    return sorted(Path(task.path).name for shard in shards for task in Shard.load(shard).tasks)


def ledger(registry, table, columns):
    with connect() as connection:
        build = Build(Session(connection), Inputs(list_parts(registry.home.lake)))
        return build.make(table).rows(f"select {columns} from {table} order by all")


def test_an_object_is_known_by_its_key_size_and_etag(s3, bucket, proxy, registry):
    names = ["100% a%20b.csv", "Łódź #1 + 2?.csv", "plain.csv"]
    for number, name in enumerate(names, 1):
        s3.put(f"{bucket}/in/{name}", statement(number))
    s3.put(f"{bucket}/in/packed/all.zip", zip_of({"a.csv": statement(4).encode()}))
    for other in ("in/", "in/empty/", "inbox/other.csv", "in.csv"):
        s3.put(f"{bucket}/{other}", "")

    read(registry, f"{bucket}/in/", f"{bucket}/in/packed", Path(f"{bucket}/in/plain.csv"))
    assert ledger(registry, "sightings", "source, outcome") == [
        (f"{bucket}/in/{name}", "read") for name in sorted([*names, "packed/all.zip!a.csv"])
    ]

    s3.put(f"{bucket}/in/plain.csv", statement(3))  # the same bytes again
    proxy.requests.clear()
    assert read(registry, f"{bucket}/in") == []
    assert ["list-type=2" in request for request in proxy.requests] == [True]

    s3.put(f"{bucket}/in/plain.csv", statement(3, assets=2000))  # of the same size
    assert read(registry, f"{bucket}/in") == ["plain.csv"]
    assert len(read(registry, f"{bucket}/in", reread=True)) == 4


def test_a_mistyped_prefix_is_refused_but_an_emptied_one_is_not(s3, bucket, registry):
    s3.put(f"{bucket}/inbox/a.csv", statement(1))
    with pytest.raises(UsageError, match=f"^{bucket}/in: no such object"):
        read(registry, f"{bucket}/in")
    with pytest.raises(StoreError, match="NoSuchBucket"):
        read(registry, f"{bucket}x/inbox")

    assert read(registry, f"{bucket}/inbox") == ["a.csv"]
    open_store(bucket).delete(["inbox/a.csv"])
    s3.put(f"{bucket}/made/", "")
    assert read(registry, f"{bucket}/inbox", f"{bucket}/made", s3.new_bucket()) == []


def test_objects_that_change_after_the_listing(s3, bucket, proxy, registry):
    for number, name in enumerate(["deleted.csv", "locked.csv", "replaced.csv", "sent.csv.part"], 1):
        s3.put(f"{bucket}/{name}", statement(number))
    shards = plan(registry, bucket)
    s3.put(f"{bucket}/replaced.csv", statement(3, assets=123_456))
    open_store(bucket).delete(["deleted.csv", "sent.csv.part"])
    proxy.spoil("locked.csv", denied)
    ingest(registry, shards)

    assert (sha256(statement(3, assets=123_456).encode()).hexdigest(), "read") in ledger(
        registry, "sightings", "content_id, outcome"
    )
    issues = ledger(registry, "lake_issues", "code, severity")
    assert [code for code, severity in issues if severity == "error"] == ["unreadable_file"] * 2
    assert ("system_file", "info") in issues
    assert read(registry, bucket) == ["locked.csv"]
    assert (f"{bucket}/deleted.csv", True) in ledger(registry, "lake_files", "path, is_removed")


def test_a_failing_server_condemns_no_file(s3, bucket, proxy, registry):
    s3.put(f"{bucket}/a.csv", statement(1))
    proxy.spoil("a.csv", throttled, throttled)
    with pytest.raises(StoreError, match=f"^{bucket}/a.csv: .*SlowDown"):
        read(registry, bucket)
    assert list_parts(registry.home.lake) == []

    proxy.spoil("a.csv", cut)
    read(registry, bucket)
    assert ledger(registry, "sightings", "outcome") == [("read",)]


def test_temporary_names_and_settling_hold_for_objects(s3, bucket, proxy, registry):
    s3.put(f"{bucket}/a.csv", statement(1))
    s3.put(f"{bucket}/_temporary/0/b.csv", statement(2))
    registry.configure("inputs.settle_seconds = 3600")
    assert read(registry, bucket) == []
    registry.configure("")
    assert read(registry, bucket) == ["a.csv", "b.csv"]
    assert ledger(registry, "sightings", "outcome") == [("read",), ("skipped",)]
    assert not any("b.csv" in request for request in proxy.requests)
    assert read(registry, bucket) == []


def test_a_table_outside_tonights_inputs_is_missed_only_while_it_is_gone(s3, bucket, registry):
    for number, key in enumerate(["old/kept.csv", "old/moved.csv"], 1):
        s3.put(f"{bucket}/{key}", statement(number))
    read(registry, f"{bucket}/old")
    open_store(bucket).delete(["old/moved.csv"])
    read(registry)
    assert ledger(registry, "lake_absences", "path") == [(f"{bucket}/old/moved.csv",)]

    s3.put(f"{bucket}/old/moved.csv", statement(2))
    assert [read(registry, f"{bucket}/old") for _ in range(2)] == [["moved.csv"], []]


def test_what_krscore_writes_in_the_bucket_is_no_input(s3, bucket, registry, monkeypatch):
    registry.configure(f"export.parquet_url = '{bucket}/out/'\nbackup.destination = '{bucket}/kept'")
    monkeypatch.setenv("KRSCORE_STAGING_URL", f"{bucket}/staging")
    for key in ("out/a.csv", "kept/a.csv", "staging/b.csv", "outer/c.csv"):
        s3.put(f"{bucket}/{key}", statement(1))
    assert read(registry, bucket) == ["c.csv"]
    with pytest.raises(UsageError, match="Keep the two apart"):
        read(registry, f"{bucket}/out")


def test_nights_with_a_rule_a_saved_over_book_a_withdrawal_and_an_export(s3, bucket, registry):
    def published():
        assets = registry.column("select total_assets from statements order by company_id")
        return assets, registry.column("select exposure from portfolio order by company_id")

    registry.configure(f"""
        export = {{parquet_url = '{bucket}/bi', parquet_tables = ['portfolio']}}
        tables = [{{match = '{bucket}/vendor/*', unit = 'thousands'}}]
    """)
    s3.put(f"{bucket}/a.csv", statement(1))
    s3.put(f"{bucket}/vendor/b.csv", statement(2))
    s3.put(f"{bucket}/loans.csv", "krs,exposure\n1,100\n2,200\n")
    registry.run(inputs=[bucket])
    assert published() == ([1000, 1_000_000], [100, 200])

    s3.put(f"{bucket}/loans.csv", "krs,exposure\n1,700\n")
    set_withdrawn(registry.home, [f"{bucket}/vendor/"], True)
    assert registry.run(inputs=[bucket]).outcome.counts["files_found"] == 3
    assert published() == ([1000], [700])

    store = open_store(bucket)
    exported = json.loads(store.read("bi/latest.json"))["tables"]["portfolio"].removeprefix(f"{bucket}/")
    assert pq.read_table(io.BytesIO(store.read(exported)))["exposure"].to_pylist() == [700]


def test_inspect_and_score_take_an_object(s3, bucket):
    s3.put(address := f"{bucket}/Łódź 1.csv", statement(1))
    (inspected,) = json.loads(krscore("inspect", address, "--format", "json").stdout)
    assert (inspected["source"], inspected["outcome"]) == (address, "read")
    assert set(api.score(address).company_id) == {"0000000001"}

    refused = krscore("inspect", f"{bucket}/absent.csv")
    assert (refused.returncode, f"{bucket}/absent.csv: " in refused.stderr) == (1, True)
