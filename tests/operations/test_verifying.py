"""Damage stops the night, and never gets a hash of its own."""

import shutil
from datetime import date, datetime

import pyarrow as pa
import pytest

from pipeline import api, durable
from pipeline.integrity.files import guarded_files, name_of
from pipeline.integrity.manifest import Manifest
from pipeline.lake.compaction import FEWEST_TO_MERGE
from pipeline.lake.parts import commit_part, list_parts
from pipeline.night.migration import migrate
from pipeline.night.relay import Relay
from pipeline.night.rollback import roll_back
from pipeline.night.tidying import tidy
from pipeline.night.verifying import DamageError
from pipeline.night.versions import kept_versions
from pipeline.operations.status import home_status
from pipeline.warehouse import history
from tests.compatibility.test_formats import unpacked
from tests.operations import killing
from tests.operations.damage import decay, flip_a_bit
from tests.operations.homes import results_of


def add_part(home, path="a"):
    return commit_part(home.lake, {"files": pa.table({"path": [path]})}) / "files.parquet"


def fail(root, cause):
    history.record_failure(api.Home(root).history, "1", date(2026, 1, 1), datetime(2026, 1, 1), cause)


def damaged(home):
    return {damage.file: damage.fault for damage in api.verify(home.root).damaged}


def one(home, pattern):
    return max(home.root.glob(pattern))


@pytest.fixture
def home(tmp_path):
    return api.Home.create(tmp_path / "home")


def test_a_changed_file_is_found_and_keeps_its_hash_until_it_is_put_back(home):
    path, manifest = add_part(home), Manifest(home)
    manifest.update()
    (home.cache / "figures").mkdir(parents=True)
    flip_a_bit(path)

    for _ in range(2):
        manifest.update()
        assert list(manifest.check_changed()) == [name_of(home, path)]
    assert not home.cache.exists()

    flip_a_bit(path)
    assert manifest.check_changed() == {}


def test_a_copy_of_a_home_is_read_once_and_is_whole(home, tmp_path):
    add_part(home)
    Manifest(home).update()
    copy = api.Home(shutil.copytree(home.root, tmp_path / "copy", copy_function=shutil.copyfile))
    assert Manifest(copy).check_changed() == {}
    read_once = copy.manifest_file.stat().st_ino
    assert Manifest(copy).check_changed() == {}
    assert copy.manifest_file.stat().st_ino == read_once


def test_decay_is_found_in_its_turn_and_then_by_every_run(home):
    path, manifest = add_part(home), Manifest(home)
    manifest.update()
    decay(home, path)
    assert manifest.check_changed() == manifest.check_longest_unread(0) == {}
    assert list(manifest.check_longest_unread(60)) == list(manifest.check_changed()) == [name_of(home, path)]


def test_parts_are_read_before_they_are_merged(home):
    paths = [add_part(home, str(number)) for number in range(FEWEST_TO_MERGE)]
    Manifest(home).update()
    decay(home, paths[3])
    with pytest.raises(DamageError, match=paths[3].parent.name):
        tidy(home)

    flip_a_bit(paths[3])
    tidy(home)
    (merged,) = list_parts(home.lake)
    assert set(Manifest(home).entries()) == {
        f"lake/{merged.name}/{name}" for name in ("files.parquet", "replaces.txt")
    }


def test_a_failure_is_recorded_replaced_and_forgotten_with_its_hash(home):
    for cause in ("First.", "Second."):
        fail(home.root, cause)
        assert (api.verify(home.root).files, damaged(home)) == (1, {})
    history.forget_failure(home.history, "1")
    assert Manifest(home).entries() == {}


def _fail_without_a_hash(root):
    with Manifest(home := api.Home(root)).changing(home.history / "run-1"):
        durable.write_text(home.history / "run-1/failures.parquet", "Replaced.")
        durable.write_text(home.root / "never", "")


def test_a_kill_between_replacing_a_file_and_recording_it_is_no_damage(home):
    fail(home.root, "First.")
    killing.kill_before_renaming_to("never$", _fail_without_a_hash, home.root)
    assert (api.verify(home.root).files_without_hash, damaged(home)) == (1, {})
    Manifest(home).update()
    assert api.verify(home.root).files == 1


def test_writing_in_a_folder_mends_only_what_it_replaces(home):
    def write(*months):
        with Manifest(home).changing(home.replayed_months):
            for month in months:
                durable.write_text(home.replayed_months / f"{month}.parquet", "x" * 50)

    write(1, 2, 3)
    flip_a_bit(home.replayed_months / "1.parquet")
    flip_a_bit(home.replayed_months / "2.parquet")
    (home.replayed_months / "3.parquet").unlink()
    write(1, 4)
    assert damaged(home) == {"history/months/2.parquet": "changed", "history/months/3.parquet": "missing"}


def test_a_damaged_manifest_is_named_and_a_failure_is_still_recorded(home):
    durable.write_text(home.manifest_file, '{"cut')
    fail(home.root, "It failed.")
    assert history.has_failed(home.history, "1")
    with pytest.raises(api.KrscoreError, match=r"manifest\.json is damaged"):
        api.verify(home.root)


def test_an_older_home_is_checked_by_its_sizes_and_gets_hashes_only_once_it_is_upgraded(tmp_path):
    home = unpacked("home_format_2", tmp_path)
    stored, cut = home.manifest_file.read_bytes(), one(home, "lake/*/files.parquet")
    cut.write_bytes(cut.read_bytes()[:-1])
    fail(home.root, "It failed.")
    assert damaged(home) == {name_of(home, cut): "changed"}
    assert home.manifest_file.read_bytes() == stored

    migrate(home)
    Manifest(home).update()
    found = api.verify(home.root)
    assert (found.files, len(found.damaged)) == (len(guarded_files(home)) - 1, 1)


@pytest.mark.parametrize("lost", ["history/run-*/ratings.parquet", "history/run-*", "history"])
def test_a_night_stops_at_lost_history_even_if_the_manifest_went_with_it(nights, after_first, lost):
    durable.remove(one(after_first.home, lost))
    for _ in range(2):
        with pytest.raises(DamageError, match=r"history/run-.* is missing"):
            after_first.run(nights.SECOND)


@pytest.mark.parametrize("file", ["lake/*/table_statements.parquet", "history/run-*/runs.parquet"])
def test_a_night_stops_at_one_flipped_bit_and_status_says_so(nights, after_first, file):
    path = flip_a_bit(one(after_first.home, file), at=-1)
    with pytest.raises(DamageError, match=name_of(after_first.home, path)):
        after_first.run(nights.SECOND)
    assert "`krscore verify`" in home_status(after_first.home, date(2025, 12, 2), 1).problems[0]


def test_a_rollback_refuses_a_damaged_record_and_keeps_a_sound_one_whole(after_second):
    home = after_second.home
    path = decay(home, one(home, "history/run-*/ratings.parquet"))
    with pytest.raises(DamageError, match=r"ratings\.parquet"):
        roll_back(home)

    flip_a_bit(path)
    roll_back(home)
    assert api.verify(home.root) == api.Verified(len(guarded_files(home)), 0, [])


@pytest.mark.parametrize("command", [roll_back, kept_versions])
def test_a_record_that_a_rollback_cannot_even_read_is_named(after_second, command):
    max(after_second.home.history.glob("run-*/runs.parquet")).write_bytes(b"")
    with pytest.raises(DamageError, match=r"runs\.parquet"):
        command(after_second.home)


@pytest.mark.slow
def test_decay_that_a_library_trips_over_is_named(nights, after_first):
    Manifest(after_first.home).check()
    decay(after_first.home, one(after_first.home, "lake/*/documents.parquet"), at=-1)
    with pytest.raises(DamageError, match=r"documents\.parquet"):
        after_first.run(nights.SECOND)


@pytest.mark.slow
def test_decay_stops_a_run_after_its_build_and_leaves_it_no_candidate(nights, after_first):
    home, relay = after_first.home, Relay(after_first.home, "tonight")
    run_id = relay.try_to_begin(date.fromisoformat(nights.SECOND))
    relay.discover(run_id, [])
    path = decay(home, one(home, "history/run-*/build_times.parquet"))
    with pytest.raises(DamageError, match="build_times"):
        relay.build(run_id)

    flip_a_bit(path)
    with pytest.raises(api.KrscoreError, match="no candidate"):
        relay.check(run_id)


@pytest.mark.slow
def test_damaged_history_can_be_given_up(nights, after_first, caplog):
    path = flip_a_bit(one(after_first.home, "history/run-*/ratings.parquet"))
    after_first.run(nights.SECOND, allow_shrink=True)

    assert f"Going on without {path}" in caplog.text
    assert path.with_name("ratings.parquet.damaged").exists()
    assert damaged(after_first.home) == {}
    assert results_of(after_first)["statements"] == nights.after["statements"]
