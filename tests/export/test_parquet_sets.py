import shutil
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pyarrow.parquet as pq
import pytest

from pipeline.errors import KrscoreError, UsageError
from pipeline.export.automatic import export_published
from pipeline.home import Home
from pipeline.warehouse.database import open_published, publication_of
from tests.export.contents import every_table
from tests.report.homes import publish


@pytest.fixture
def home(home):
    home.settings_file.write_text('[export]\nparquet_tables = ["runs", "ratings"]\n')
    return home


def exported_run(home):
    runs = {pq.read_metadata(path).metadata[b"run_id"] for path in home.published.glob("parquet/*.parquet")}
    (run_id,) = runs
    return run_id.decode()


def sets(home):
    return sorted((home.published / "parquet_sets").iterdir())


def test_every_table_and_view_is_written_whole_and_all_but_scores_in_order(invented):
    written = {
        path.stem: [tuple(row.values()) for row in pq.read_table(path).to_pylist()]
        for path in invented.published.glob("parquet/*.parquet")
    }
    published = every_table(invented.database)
    assert written.keys() == published.keys()
    for tables in (written, published):
        tables["scores"].sort(key=lambda row: row[:3])
    # By name, since pytest takes minutes to show how such long lists differ.
    assert [name for name in published if written[name] != published[name]] == []


def test_exporting_again_writes_nothing(home):
    export_published(home)
    before = (home.published / "parquet/ratings.parquet").stat()
    export_published(home)
    assert (home.published / "parquet/ratings.parquet").stat().st_mtime_ns == before.st_mtime_ns


def test_the_set_follows_each_night_and_a_rollback_and_only_two_are_kept(home, nights):
    for database in (nights.first, nights.second, nights.third, nights.second, nights.first):
        export_published(publish(database, home))
        assert exported_run(home) == publication_of(database).run_id
    assert len(sets(home)) == 2


def test_a_connection_left_on_the_old_file_does_not_hold_the_export_back(home, nights):
    with open_published(home):
        export_published(publish(nights.second, home))
    assert exported_run(home) == publication_of(nights.second).run_id


def test_readers_that_began_before_the_switch_finish_on_their_night(home, nights):
    export_published(home)
    folder = home.published / (home.published / "parquet/folder.txt").read_text()
    by_name = duckdb.connect().read_parquet(str(folder / "ratings.parquet"))
    with pq.ParquetFile(home.published / "parquet/ratings.parquet") as held_open:
        export_published(publish(nights.second, home))
        assert by_name.fetchall() == every_table(nights.first)["ratings"]
        assert len(held_open.read()) == len(by_name)


@pytest.mark.parametrize("keeps_links", [True, False])
def test_a_copied_home_goes_on_working(home, nights, tmp_path, keeps_links):
    export_published(home)
    copy = Home.open(shutil.copytree(home.root, tmp_path / "copy", symlinks=keeps_links))
    shutil.rmtree(home.root)
    assert exported_run(copy) == publication_of(nights.first).run_id
    export_published(publish(nights.second, copy))
    assert exported_run(copy) == publication_of(nights.second).run_id
    assert len(sets(copy)) == 2


def test_exports_at_once_leave_one_whole_set(home):
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(export_published, [home] * 3))
    (folder,) = sets(home)
    assert sorted(path.stem for path in folder.glob("*.parquet")) == ["ratings", "runs"]


def test_what_a_killed_export_left_is_cleared_and_a_lost_file_is_rewritten(home):
    export_published(home)
    (home.published / "parquet_sets/.staging-killed").mkdir()
    (home.published / "parquet/ratings.parquet").unlink()
    export_published(home)
    assert len(sets(home)) == 1
    assert (home.published / "parquet/ratings.parquet").exists()


def test_switching_parquet_off_leaves_no_set_to_go_stale(home):
    export_published(home)
    home.settings_file.write_text("[export]\nparquet = false\n")
    export_published(home)
    assert list(home.published.glob("parquet*")) == []


def test_a_misspelt_table_is_named_and_the_set_stays(home, nights):
    export_published(home)
    home.settings_file.write_text('[export]\nparquet_tables = ["ratngs"]\n')
    with pytest.raises(UsageError, match="Did you mean ratings"):
        export_published(home)
    assert exported_run(home) == publication_of(nights.first).run_id


def test_a_home_with_nothing_published_says_so(tmp_path):
    with pytest.raises(KrscoreError, match="Nothing is published"):
        export_published(Home.create(tmp_path))
