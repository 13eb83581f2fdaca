from datetime import date

import duckdb
import pyarrow.parquet as pq
import pytest

from pipeline.errors import KrscoreError, UsageError
from pipeline.night.rollback import roll_back
from pipeline.night.versions import kept_versions
from pipeline.operations.withdrawal import set_withdrawn
from tests.operations.homes import results_of
from tests.support import krscore

pytestmark = pytest.mark.slow


def test_it_restores_the_database_and_its_export(nights, after_second):
    home = after_second.home
    first, second = after_second.column("select run_id from runs order by run_id")
    listed = krscore("rollback", "--list", "--home", home.root).stdout

    done = krscore("rollback", "--home", home.root)

    assert listed.index(second) < listed.index(first)
    assert (done.returncode, f"Restored run {first}" in done.stderr) == (0, True)
    assert results_of(after_second) == nights.before
    assert pq.read_metadata(home.published / "parquet" / "companies.parquet").num_rows == 10
    with pytest.raises(KrscoreError, match="no earlier version"):
        roll_back(home)


def test_the_night_after_shows_no_trace_of_the_bad_ratings(nights, after_second):
    assert after_second.rows("from rating_changes")
    roll_back(after_second.home)
    set_withdrawn(after_second.home, ["2024.csv"], True)

    after_second.run(nights.SECOND)

    assert after_second.rows("from rating_changes") == []
    assert after_second.column("select distinct as_of from rating_history") == [date(2025, 12, 1)]
    statuses = after_second.column("select status from runs order by run_id")
    assert statuses == ["published", "rolled_back", "published"]


def test_the_gate_compares_with_the_restored_run(nights, after_second):
    """Losing the second night's statements is no shrinking since the first."""
    roll_back(after_second.home)
    after_second.configure("[[tables]]\nmatch = '2024.csv'\ncolumns = { company_id = 'ignore' }")

    after_second.run(nights.SECOND)

    assert after_second.one("select count(*) as n from statements") == {"n": 10}


def test_only_the_last_few_are_kept_and_any_of_them_can_be_named(after_second):
    home = after_second.home
    for day in ("2025-12-03", "2025-12-04"):
        after_second.run(day)
    dropped, oldest, *_ = after_second.column("select run_id from runs order by run_id")

    assert [version.as_of.day for version in kept_versions(home)] == [4, 3, 2]
    assert len(list(home.versions.iterdir())) == 3
    with pytest.raises(UsageError, match=oldest):
        roll_back(home, dropped)
    assert roll_back(home, oldest).as_of == date(2025, 12, 2)
    assert [version.run_id for version in kept_versions(home)] == [oldest]


def test_a_damaged_version_is_not_restored(nights, after_second):
    home = after_second.home
    home.version(kept_versions(home)[1].run_id).write_bytes(b"damaged")

    with pytest.raises(KrscoreError, match="cannot be opened"):
        roll_back(home)

    assert results_of(after_second) == nights.after


def as_client(database, sql):
    """In DuckDB's default mode, which can write."""
    with duckdb.connect(database) as connection:
        connection.execute(sql)


@pytest.mark.parametrize("sql", ["delete from ratings", "update statements set cash = cash + 1"])
def test_a_version_that_a_client_changed_is_not_restored(nights, after_first, sql):
    after_first.run(nights.SECOND)
    as_client(after_first.home.database, sql)
    after_first.run("2025-12-03")

    with pytest.raises(KrscoreError, match="was changed after it was published"):
        roll_back(after_first.home)
    assert after_first.column("select distinct as_of from ratings") == [date(2025, 12, 3)]

    roll_back(after_first.home, kept_versions(after_first.home)[-1].run_id)
    assert results_of(after_first) == nights.before


def test_a_version_that_a_client_only_read_in_default_mode_is_restored(nights, after_first):
    after_first.run(nights.SECOND)
    as_client(after_first.home.database, "create temp table mine as from ratings; checkpoint")
    after_first.run("2025-12-03")

    roll_back(after_first.home)

    assert results_of(after_first) == nights.after


def test_only_the_backfills_made_last_are_kept(after_first):
    after_first.configure("publish.keep_backfills = 2")
    for day in ("2025-03-01", "2025-02-01", "2025-01-01"):
        after_first.run(day, [])

    kept = sorted(path.stem for path in after_first.home.backfills.iterdir())
    assert kept == ["krscore_20250101", "krscore_20250201"]
