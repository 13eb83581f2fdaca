"""A commit learns what the lake already holds without reading the whole ledger."""

import os

import pyarrow as pa

from pipeline.lake.parts import commit_part
from pipeline.lake.stored_readings import already_stored, write_index

# Zeros at either end, which fixed-width text is apt to lose.
IDS = ["00" * 16, "00" * 15 + "01", "01" + "00" * 15, "ab" * 16, "ff" * 16]


def indexed(folder, ids):
    write_index(pa.chunked_array([[bytes.fromhex(each) for each in ids]], pa.binary()), folder / "index.npy")
    return folder / "index.npy"


def commit(lake, **is_stored):
    lake.mkdir(exist_ok=True)
    ledger = pa.table({"reading_id": list(is_stored), "is_stored": list(is_stored.values())})
    return commit_part(lake, {"documents": ledger})


def test_the_index_finds_exactly_what_it_lists(tmp_path):
    for listed in ([], IDS[:1], IDS[1::2], IDS[::2], IDS):
        assert already_stored(IDS, tmp_path / "lake", indexed(tmp_path, listed)) == set(listed)


def test_a_part_from_before_the_index_is_not_opened_and_a_later_one_is(tmp_path):
    old = commit(tmp_path / "lake", **{IDS[0]: True})
    (old / "documents.parquet").write_bytes(b"unreadable")
    os.utime(old, (0, 0))
    index = indexed(tmp_path, IDS[:1])
    commit(tmp_path / "lake", **{IDS[3]: True, IDS[4]: False})
    assert already_stored(IDS, tmp_path / "lake", index) == {IDS[0], IDS[3]}


def test_without_an_index_the_whole_ledger_is_read(tmp_path):
    os.utime(commit(tmp_path / "lake", **{IDS[0]: True}), (0, 0))
    assert already_stored(IDS, tmp_path / "lake", tmp_path / "lost.npy") == {IDS[0]}
