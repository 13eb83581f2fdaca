from datetime import date

import pyarrow.parquet as pq
import pytest

from pipeline.errors import KrscoreError, UsageError
from pipeline.night.rollback import roll_back
from pipeline.night.versions import kept_versions
from pipeline.operations.withdrawal import set_withdrawn
from tests.operations.homes import results_of
from tests.support import krscore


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
    """A home restored to before the second night's part has not shrunk since the first."""
    roll_back(after_second.home)
    for part in after_second.home.lake.iterdir():
        if pq.read_metadata(part / "table_statements.parquet").num_rows == 12:
            part.rename(part.parent.parent / "taken_out")

    after_second.run(nights.SECOND, inputs=[])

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
