import os
import shutil

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from pipeline.lake.compaction import FEWEST_TO_MERGE, LARGEST_MERGED_PART, SMALL_PART, compact
from pipeline.lake.parts import REPLACES, commit_part, list_parts, stored_parts, table_files, write_part
from pipeline.synthetic.folder import write_registry
from tests.operations import killing
from tests.operations.homes import results_of


def add_parts(lake, count, documents=1, name="d"):
    return [
        commit_part(lake, {"documents": pa.table({"source": [f"{name}{part}"] * documents})})
        for part in range(count)
    ]


def sources(parts):
    tables = [pq.read_table(path, columns=["source"]) for path in table_files(parts, "documents")]
    return sorted(pa.concat_tables(tables)["source"].to_pylist())


def let_a_day_pass(lake):
    for path in lake.glob(f"*/{REPLACES}"):
        os.utime(path, (0, 0))


def test_a_few_small_parts_and_any_large_ones_are_left_alone(tmp_path):
    parts = add_parts(tmp_path, FEWEST_TO_MERGE - 1) + add_parts(tmp_path, FEWEST_TO_MERGE, SMALL_PART)

    compact(tmp_path)

    assert stored_parts(tmp_path) == sorted(parts)


def test_merged_parts_have_a_limit_and_are_not_merged_again(tmp_path):
    rows = sources(add_parts(tmp_path, 40, SMALL_PART - 1))

    compact(tmp_path)
    merged = list_parts(tmp_path)
    compact(tmp_path)

    assert list_parts(tmp_path) == merged
    assert len(merged) < 10
    assert max(len(sources([part])) for part in merged) <= LARGEST_MERGED_PART
    assert sources(merged) == rows


def test_a_reader_that_listed_the_parts_before_still_gets_every_row_for_a_day(tmp_path):
    listed = add_parts(tmp_path, FEWEST_TO_MERGE)
    rows = sources(listed)

    for _ in range(2):
        compact(tmp_path)
    assert len(list_parts(tmp_path)) == 1
    assert sources(listed) == sources(list_parts(tmp_path)) == rows

    let_a_day_pass(tmp_path)
    compact(tmp_path)
    assert stored_parts(tmp_path) == list_parts(tmp_path)
    with pytest.raises(FileNotFoundError):
        table_files(listed, "documents")


def test_deleting_a_part_that_was_merged_twice_brings_nothing_back(tmp_path):
    add_parts(tmp_path, FEWEST_TO_MERGE)
    compact(tmp_path)
    (first,) = list_parts(tmp_path)
    add_parts(tmp_path, FEWEST_TO_MERGE, name="later")
    rows = sources(list_parts(tmp_path))
    compact(tmp_path)

    shutil.rmtree(first)

    assert sources(list_parts(tmp_path)) == rows


def test_what_a_newer_release_wrote_survives(tmp_path):
    add_parts(tmp_path, FEWEST_TO_MERGE)
    write_part(tmp_path, [("documents", pa.table({"novel": [7]})), ("novelties", pa.table({"x": [8]}))])

    compact(tmp_path)

    (part,) = list_parts(tmp_path)
    assert pq.read_table(part / "documents.parquet")["novel"].drop_null().to_pylist() == [7]
    assert pq.read_table(part / "novelties.parquet").to_pylist() == [{"x": 8}]


@pytest.mark.slow
def test_a_night_that_compacts_even_after_being_killed_at_it_publishes_the_same(registry):
    home, day = registry.home, "2026-09-30"
    write_registry(registry.inbox, companies=10, years=2)
    registry.run(day)
    before, ledger = results_of(registry), registry.column("select ledger_entries from runs")
    for number in range(FEWEST_TO_MERGE):
        commit_part(home.lake, {"files": pa.table({"path": [f"long gone {number}"]})})

    killing.kill_before_renaming_to(r"lake/part-\w+$", killing.night, home.root, registry.inbox, day)
    assert len(list_parts(home.lake)) == FEWEST_TO_MERGE + 1
    registry.run(day)
    (merged,) = list_parts(home.lake)
    assert results_of(registry) == before

    let_a_day_pass(home.lake)
    for path in home.cache.glob("*/*"):
        os.utime(path, (0, 0))
    registry.run(day)
    assert results_of(registry) == before
    assert set(registry.column("select ledger_entries from runs")) == set(ledger)
    assert list(home.lake.iterdir()) == [merged]
    assert [path.stem for path in home.cache.glob("figures-*/*")] == [merged.name]
