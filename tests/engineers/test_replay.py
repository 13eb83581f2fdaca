"""A replayed month is what a backfill gives for its last day, and changes nothing else."""

from datetime import date

import pytest

from pipeline import api
from pipeline.errors import KrscoreError, UsageError
from pipeline.night.steps import BlockedError
from pipeline.synthetic.folder import write_registry
from tests.export.contents import from_duckdb
from tests.operations.homes import companies, results_of
from tests.operations.killing import kill_before_renaming_to
from tests.support import FAILING, krscore, write_csv

pytestmark = pytest.mark.slow

OCTOBER, NOVEMBER = date(2025, 10, 31), date(2025, 11, 30)


def test_a_replayed_month_equals_a_backfill_for_that_day(registry):
    write_registry(registry.inbox, companies=60, years=7)
    registry.table("late.csv", *companies(1, 3))
    book = {"exposure": 50_000, "due_date": "2025-01-01", "balance_on": "2026-07-15"}
    registry.table("loans.csv", book | {"krs": 1})
    registry.table("overrides.csv", {"krs": 2, "grade": "R7", "reason": "x", "valid_from": "2026-07-01"})
    registry.run("2026-08-20")
    before = results_of(registry)

    assert api.replay(registry.home.root, date(2026, 6, 17)).worked_out == [
        date(2026, 6, 30),
        date(2026, 7, 31),
    ]
    registry.run("2026-08-20")

    after, columns = results_of(registry), "company_id, status, grade, grade_rank, pd_1y"
    moved = {"ratings_monthly", "grades_by_month"}
    assert {name for name in after if after[name] != before[name]} == moved
    months = {}
    for day in ("2026-06-30", "2026-07-31"):
        backfill = from_duckdb(registry.run(day).database, f"select {columns} from ratings order by all")
        replayed = (
            f"select {columns} from ratings_monthly where is_replayed and month_end = '{day}' order by all"
        )
        months[day] = from_duckdb(registry.home.database, replayed)
        assert months[day] == backfill
    assert [row[2] for row in months["2026-07-31"][:2]] == ["R8", "R7"]
    assert len(set(months["2026-07-31"]) - set(months["2026-06-30"])) > 10


def test_a_killed_replay_goes_on_and_only_news_make_it_work_again(changeable, tmp_path):
    root = changeable.home.root
    kill_before_renaming_to(f"{OCTOBER}.parquet", api.replay, root, OCTOBER)
    changeable.run("2025-12-02")
    assert changeable.column("select distinct month_end from ratings_monthly") == [NOVEMBER]
    assert api.replay(root, OCTOBER) == api.Replayed(worked_out=[OCTOBER], kept=[NOVEMBER])

    changeable.run("2025-12-03", [write_csv(tmp_path / "old.csv", *companies(5, 5, FAILING))])
    assert api.replay(root, NOVEMBER) == api.Replayed(worked_out=[NOVEMBER], kept=[])
    assert krscore("verify", "--home", root).returncode == 0


def test_inputs_that_the_gate_blocked_are_not_replayed(changeable, tmp_path):
    with pytest.raises(BlockedError):
        changeable.run("2025-12-02", [write_csv(tmp_path / "off.csv", *companies(10, 30, equity=1))])
    with pytest.raises(KrscoreError, match="not as the last run that passed the gate left it"):
        api.replay(changeable.home.root, OCTOBER)


def test_a_replay_needs_a_month_before_a_first_night(changeable, tmp_path):
    with pytest.raises(UsageError, match="No month ends between 2025-12-01 and"):
        api.replay(changeable.home.root, date(2025, 12, 1))
    with pytest.raises(KrscoreError, match="Run first"):
        api.replay(api.Home.create(tmp_path / "new").root, OCTOBER)
