"""`export.parquet_url`."""

import json
from datetime import date

import pytest

from pipeline.errors import UsageError
from pipeline.export.parquet_copies import copy_set
from pipeline.night.run import Run
from pipeline.stores import StoreError, open_store
from tests.services.proxy import denied


def test_the_pointer_names_only_whole_copies_and_old_ones_go(bucket, proxy, tmp_path):
    def copy(day):
        (folder := tmp_path / f"{runs[day]}-0a1b2c3d").mkdir(exist_ok=True)
        for table in ("companies", "ratings"):
            (folder / f"{table}.parquet").write_text(str(day))
        copy_set(folder, runs[day], date(2025, 12, day), store, keep=2)

    def pointed_at_and_stored():
        ratings = json.loads(store.read("latest.json"))["tables"]["ratings"]
        days = {int(entry.key[8:10]) for entry in store.entries() if entry.key.startswith("2025-12")}
        return int(store.read(ratings.removeprefix(f"{store.address}/"))), days

    runs = {day: Run.begin().run_id for day in range(1, 5)}
    store = open_store(f"{bucket}/bi")
    store.write("2025-11-30/notes/mine.parquet", b"not krscore's")
    copy(1)
    proxy.spoil("ratings.parquet", denied)
    with pytest.raises(StoreError, match=r"ratings\.parquet: .*AccessDenied"):
        copy(2)
    assert pointed_at_and_stored() == (1, {1, 2})

    copy(3)
    assert pointed_at_and_stored() == (3, {1, 3})
    copy(4)
    assert pointed_at_and_stored() == (4, {3, 4})

    proxy.requests.clear()
    copy(3)  # a rollback
    assert [request for request in proxy.requests if ".parquet" in request] == []
    assert pointed_at_and_stored() == (3, {3, 4})
    assert store.read("2025-11-30/notes/mine.parquet") == b"not krscore's"


def test_another_programs_pointer_is_not_overwritten(tmp_path):
    (tmp_path / "latest.json").write_text("[]")
    with pytest.raises(StoreError, match=r"latest\.json is not krscore's"):
        copy_set(tmp_path, Run.begin().run_id, date(2025, 12, 1), open_store(tmp_path), keep=2)


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ("parquet_url = 'gs://bucket/bi'", "give an s3:// address"),
        ("parquet_url = 'bucket/bi'", "give an s3:// address"),
        ("parquet_url = 's3://bucket/bi', parquet = false", "parquet cannot be false"),
    ],
)
def test_a_setting_that_cannot_work_is_refused(registry, settings, advice):
    registry.configure(f"export = {{{settings}}}")
    with pytest.raises(UsageError, match=advice):
        registry.home.settings()
