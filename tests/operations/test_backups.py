import gzip
import json
import os
import shutil
import sqlite3
import threading
from contextlib import closing
from datetime import date, timedelta

import pyarrow.parquet as pq
import pytest

from pipeline import api, durable
from pipeline.errors import UsageError
from pipeline.home.lock import locked
from pipeline.integrity.files import guarded_files, name_of
from pipeline.integrity.manifest import Manifest
from pipeline.lake.compaction import FEWEST_TO_MERGE
from pipeline.lake.parts import list_parts
from pipeline.night import steps
from pipeline.night.failures import ExportError
from pipeline.night.rollback import roll_back
from pipeline.night.run import Run
from pipeline.night.tidying import tidy
from pipeline.night.turns import close_runs
from pipeline.operations.status import home_status
from pipeline.warehouse.history import open_history
from tests.lake.test_compaction import let_a_day_pass
from tests.operations import killing
from tests.operations.damage import decay, flip_a_bit
from tests.operations.homes import companies, results_of
from tests.operations.test_verifying import add_part, damaged, fail, one
from tests.support import krscore


@pytest.fixture
def home(tmp_path):
    """With one part and one run, and no database."""
    made = api.Home.create(tmp_path / "home")
    add_part(made)
    fail(made.root, "It failed.")
    Manifest(made).update()
    return made


@pytest.fixture
def safe(tmp_path):
    return tmp_path / "safe"


def restored(safe):
    durable.remove(root := safe.with_name("restored"))
    api.restore(safe, root)
    return api.Home.open(root)


def stored(home):
    return {name: (home.root / name).read_bytes() for name in guarded_files(home)}


def copy_of(path, safe):
    (copy,) = (each for each in safe.glob("*/*/*") if each.read_bytes() == path.read_bytes())
    return copy


def test_all_that_cannot_be_rebuilt_comes_back_and_nothing_else(home, safe):
    kept = ["krscore.toml", "calibration.json", "default_levels.json", "models/a.yaml", "refits/a.json"]
    kept += ["sql/my_a.sql", "checks/a.sql", "expectations/a.json", "sync/replies/nips/1/a.json"]
    kept += ["history/months/a.parquet", "history/delivery.json", "INVENTED.txt"]
    left = [".env", "sql/.git/config", "airflow/airflow.cfg", "cache/a", "published/a", "sync/next_reply"]
    for name in [*kept, *left]:
        durable.write_text(home.root / name, f"# {name}")

    api.backup(home.root, safe)

    root = restored(safe).root
    assert [name for name in [*kept, *left] if (root / name).exists()] == kept
    assert all((root / name).read_text() == f"# {name}" for name in kept)
    assert stored(api.Home(root)) == stored(home)


def test_it_copies_only_what_is_lacking_and_keeps_one_backup_before(home, safe):
    def save(settings):
        home.settings_file.write_text(settings)
        return api.backup(home.root, safe).files_copied

    assert [save("#1"), save("#1"), save("#2"), save("#3")] == [5, 0, 1, 1]
    contents = {path.read_bytes() for path in safe.glob("*/*/*")}
    assert {b"#1", b"#2", b"#3"} & contents == {b"#2", b"#3"}

    flip_a_bit(last := max(safe.glob("*/*.gz")))
    with pytest.raises(api.KrscoreError, match=f"{last.name} is damaged"):
        restored(safe)
    last.unlink()
    assert restored(safe).settings_file.read_text() == "#2"


@pytest.mark.parametrize("moment", [r"contents/\w\w/\w+$", r"\.json\.gz$"])
def test_a_killed_backup_leaves_the_one_before(home, safe, moment):
    api.backup(home.root, safe)
    before = stored(home)
    add_part(home, "b")
    fail(home.root, "It failed again.")

    killing.kill_before_renaming_to(moment, api.backup, home.root, safe)
    assert stored(restored(safe)) == before

    api.backup(home.root, safe)
    assert stored(restored(safe)) == stored(home)
    assert list(safe.rglob(".staging-*")) == []


def test_a_killed_restore_leaves_no_home_and_can_be_repeated(home, safe, tmp_path):
    api.backup(home.root, safe)
    killing.kill_before_renaming_to(r"backups\.json$", api.restore, safe, tmp_path / "new")
    with pytest.raises(api.KrscoreError, match="not a krscore home"):
        api.Home.open(tmp_path / "new")
    api.restore(safe, tmp_path / "new")
    assert stored(api.Home(tmp_path / "new")) == stored(home)
    assert list(tmp_path.glob("new/.*")) == []


@pytest.mark.parametrize("is_manifest_lost", [False, True])
def test_a_damaged_file_never_replaces_its_good_copy(home, safe, is_manifest_lost):
    api.backup(home.root, safe)
    before = stored(home)
    flip_a_bit(one(home, "lake/*/*"))
    if is_manifest_lost:
        home.manifest_file.unlink()
    for _ in range(3):
        api.backup(home.root, safe)
    assert stored(restored(safe)) == before


@pytest.mark.parametrize("spoil", [flip_a_bit, lambda path: shutil.rmtree(path.parent)])
def test_a_manifest_made_anew_does_not_pass_damage_on_to_the_backup(home, safe, spoil):
    api.backup(home.root, safe)
    before = stored(home)
    spoil(path := one(home, "lake/*/*"))
    home.manifest_file.unlink()
    Manifest(home).update()
    with pytest.raises(api.KrscoreError, match=f"has {name_of(home, path)}, which in .* is missing or has"):
        api.backup(home.root, safe)
    assert stored(restored(safe)) == before


def test_without_a_manifest_the_lake_is_verified_against_the_backup(home, safe):
    api.backup(home.root, safe)
    before = stored(home)
    flip_a_bit(path := one(home, "lake/*/*"))
    home.manifest_file.unlink()
    assert api.verify(home.root, repair=True).repaired == [name_of(home, path)]
    assert stored(home) == before


def test_a_backup_from_before_a_merge_is_named_for_the_merged_part_and_then_follows_it(home, safe):
    api.backup(home.root, safe)
    for number in range(FEWEST_TO_MERGE):
        add_part(home, str(number))
    tidy(home)
    (merged,) = list_parts(home.lake)
    sound = (path := merged / "files.parquet").read_bytes()
    flip_a_bit(path)
    (damage,) = api.verify(home.root).damaged
    assert damage.remedy.endswith(f"and then the later inputs: krscore restore {safe} --home NEW")

    path.write_bytes(sound)
    api.backup(home.root, safe)
    assert stored(restored(safe)) == stored(home)


@pytest.mark.slow
def test_a_restored_home_takes_a_backfill_before_it_has_published(after_first, safe):
    api.backup(after_first.home.root, safe)
    home = restored(safe)
    assert api.run([], home.root, as_of=date(2025, 8, 1)).database == home.backfill(date(2025, 8, 1))
    assert not home.database.exists()


def test_a_damaged_file_that_has_no_copy_fails_the_backup(home, safe):
    path = decay(home, one(home, "lake/*/*"))
    with pytest.raises(api.KrscoreError, match=f"{path} is missing or has changed"):
        api.backup(home.root, safe)
    with pytest.raises(UsageError, match="no finished backup"):
        restored(safe)


def test_a_damaged_copy_is_not_restored_and_a_check_mends_it(home, safe):
    api.backup(home.root, safe)
    flip_a_bit(copy_of(path := one(home, "lake/*/*"), safe))
    with pytest.raises(api.KrscoreError, match=f"copy of {name_of(home, path)} is missing or damaged"):
        restored(safe)
    assert [path.name for path in safe.with_name("restored").iterdir()] == ["lock"]

    assert api.backup(home.root, safe, check=True).files_copied == 1
    assert stored(restored(safe)) == stored(home)


def test_an_index_cannot_lead_out_of_the_home(home, safe):
    api.backup(home.root, safe)
    (path,) = safe.glob("*/*.gz")
    index = json.loads(gzip.decompress(path.read_bytes()))
    index["files"]["../../outside"] = index["files"]["format_version"]
    path.write_bytes(gzip.compress(json.dumps(index).encode()))
    with pytest.raises(api.KrscoreError, match="is damaged"):
        restored(safe)


def test_another_home_is_refused_but_a_restored_one_goes_on(home, safe, tmp_path):
    api.backup(home.root, safe)
    with pytest.raises(api.KrscoreError, match=r"has run-1, which .*other/history lacks"):
        api.backup(api.Home.create(tmp_path / "other").root, safe)
    assert api.backup(restored(safe).root, safe).files_copied == 0


def test_only_an_empty_home_is_filled(home, safe, tmp_path):
    api.backup(home.root, safe)
    api.restore(safe, api.Home.create(tmp_path / "unused").root)
    durable.write_text(tmp_path / "notes/mine.txt", "Mine.")
    for taken in (home.root, tmp_path / "unused", tmp_path / "notes"):
        with pytest.raises(UsageError, match="is not empty"):
            api.restore(safe, taken)
    assert os.listdir(tmp_path / "notes") == ["mine.txt"]


@pytest.mark.parametrize(
    ("settings", "destination", "cause"),
    [
        ("", None, "set backup.destination"),
        ("", "home/sql/safe", "inside the home"),
        ("backup.destination = 'safe'", None, "absolute path"),
        ("backup.destination = 's3://key:s3cret@bucket'", None, "malformed"),
    ],
)
def test_a_wrong_destination_is_refused(home, tmp_path, settings, destination, cause):
    home.settings_file.write_text(settings)
    with pytest.raises(UsageError, match=cause) as refusal:
        api.backup(home.root, destination and tmp_path / destination)
    assert "s3cret" not in str(refusal.value)


def test_a_backup_in_the_inbox_is_no_input(home, scenario):
    api.backup(home.root, scenario.inbox / "safe")
    assert set(scenario.column("select fate from found_documents")) == {"skipped"}


def test_a_sync_in_the_middle_of_a_transaction_is_copied_as_it_was_before(home, safe):
    home.sync.mkdir()
    with closing(sqlite3.connect(home.sync_state)) as state:
        state.executescript("create table notes (name); insert into notes values ('done');")
        state.execute("insert into notes values ('not yet')")
        api.backup(home.root, safe)
    with closing(sqlite3.connect(restored(safe).sync_state)) as state:
        assert state.execute("select * from notes").fetchall() == [("done",)]


def test_a_run_that_is_reading_its_files_is_restored_as_cut_short(home, safe):
    with locked(home):
        (run := Run.begin()).save(home)
        run.note_step(home, "ingest")
        add_part(home, "half of the delivery")
        api.backup(home.root, safe)

    close_runs(copy := restored(safe))
    with open_history(copy.history) as recorded:
        assert recorded.execute("select step from failures where run_id = ?", [run.run_id]).fetchall() == [
            ("ingest",)
        ]
    assert len(list_parts(copy.lake)) == 2


@pytest.mark.slow
def test_each_backup_is_whole_while_parts_are_merged_and_the_history_is_rewritten(home, safe):
    def churn():
        for number in range(3 * FEWEST_TO_MERGE):
            add_part(home, str(number))
            fail(home.root, f"Failure {number}.")
            tidy(home)
            let_a_day_pass(home.lake)

    (night := threading.Thread(target=churn)).start()
    while night.is_alive():
        api.backup(home.root, safe)
        copy = restored(safe)
        paths = [row for part in list_parts(copy.lake) for row in paths_in(part)]
        assert sorted(paths) == sorted(["a", *map(str, range(len(paths) - 1))])
        assert damaged(copy) == {}
    assert len(list_parts(home.lake)) < FEWEST_TO_MERGE


def paths_in(part):
    return pq.read_table(part / "files.parquet")["path"].to_pylist()


def test_verify_names_the_damage_and_repairs_what_a_backup_has(home, safe):
    api.backup(home.root, safe)
    shutil.rmtree(part := list_parts(home.lake)[0])
    fail(home.root, "After the backup.")
    flip_a_bit(one(home, "history/run-1/*"))

    listed = krscore("verify", "--home", home.root, "--format", "csv")
    assert listed.returncode == 1
    assert 'history/run-1/failures.parquet,changed,"No backup' in listed.stdout
    assert f"lake/{part.name}/files.parquet,missing,The backup in {safe}" in listed.stdout

    moved = safe.rename(safe.with_name("moved"))
    found = api.verify(home.root, backups=moved, repair=True)
    assert (found.repaired, found.warnings) == (
        [f"lake/{part.name}/files.parquet"],
        [f"{safe} holds no finished backup."],
    )
    assert list(damaged(home)) == ["history/run-1/failures.parquet"]


def test_a_history_that_is_wholly_lost_needs_a_new_home(after_first, safe):
    api.backup(after_first.home.root, safe)
    shutil.rmtree(after_first.home.history)
    remedies = {damage.remedy for damage in api.verify(after_first.home.root, repair=True).damaged}
    assert remedies == {f"A new home from the backup: krscore restore {safe} --home NEW"}


def test_status_shows_the_age_and_minds_it_only_for_the_nightly_backup(home, safe):
    def status(days_later):
        found = home_status(home, date.today() + timedelta(days_later), 1)
        return found.backup and found.backup["age_days"], [
            each for each in found.problems if "backup" in each
        ]

    assert krscore("backup", safe, "--home", home.root).returncode == 0
    assert status(5) == (5, [])
    home.settings_file.write_text(f"backup.destination = '{safe}/'")
    assert [status(1), status(2)] == [(1, []), (2, [f"The backup in {safe} is 2 days old."])]
    home.settings_file.write_text(f"backup.destination = '{safe}2'")
    assert status(0) == (None, [f"No backup has been made to {safe}2."])


def test_a_rollback_is_backed_up_and_a_failed_backup_is_told(after_second, safe):
    after_second.configure(f"backup.destination = '{safe}'")
    safe.write_text("In the way.")
    with pytest.raises(ExportError, match=f"no backup was made. {safe}"):
        roll_back(after_second.home)

    safe.unlink()
    steps.export(after_second.home)
    assert stored(restored(safe)) == stored(after_second.home)


@pytest.mark.slow
def test_a_restored_home_goes_on_as_if_nothing_had_happened(registry, safe):
    registry.configure(f"backup.destination = '{safe}'\ngate.always_allowed = 1")
    registry.table("t.csv", *companies(1, 3))
    for day in (1, 2):
        registry.put(f"{day}.xml", f"<broken {day}")
        registry.run(f"2025-12-0{day}")
    before = results_of(registry)

    registry.home = restored(safe)
    registry.run("2025-12-02")
    assert results_of(registry) == before

    for name in ("a", "b"):
        registry.put(f"{name}.xml", f"<broken {name}")
    with pytest.raises(api.BlockedError):
        registry.run("2025-12-03")
    api.restore(safe, safe.with_name("blocked"))
    assert stored(api.Home(safe.with_name("blocked"))) == stored(registry.home)
