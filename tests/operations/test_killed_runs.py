from datetime import date

import pytest

from pipeline.operations.status import home_status
from tests.operations import killing
from tests.operations.homes import litter_in, results_of

pytestmark = pytest.mark.slow

MOMENTS = [
    ("discover", r"found\.parquet$", False),
    ("ingest", r"lake/part-\w+$", False),
    ("build", r"candidate\.duckdb$", False),
    ("check", r"approval$", False),
    ("publish", r"versions/.*\.duckdb$", False),
    ("publish", r"published/krscore\.duckdb$", False),
    ("publish", r"history/run-[^/]*$", True),
    ("export", r"published/parquet$", True),
]


@pytest.mark.parametrize(("step", "moment", "is_swapped"), MOMENTS)
def test_a_killed_run_leaves_a_whole_database_and_loses_nothing(
    nights, after_first, step, moment, is_swapped
):
    home = after_first.home
    killing.kill_before_renaming_to(moment, killing.night, home.root, nights.inbox, nights.SECOND)

    assert results_of(after_first) == (nights.after if is_swapped else nights.before)
    (problem,) = home_status(home, date(2025, 12, 2), 1).problems
    assert f"its last step was `{step}`" in problem

    after_first.run(nights.SECOND)

    assert results_of(after_first) == nights.after
    assert litter_in(home) == []
    status = home_status(home, date(2025, 12, 2), 1)
    assert status.problems == []
    assert [run["status"] for run in status.runs] == [
        "published",
        "published" if is_swapped else "failed",
        "published",
    ]


@pytest.mark.parametrize(
    ("moment", "status"),
    [
        (r"published/krscore\.duckdb$", "published"),
        (r"rolled_back_ratings\.parquet$", "rolled_back"),
        (r"run-.*/runs\.parquet$", "rolled_back"),
    ],
)
def test_a_killed_rollback_either_happened_or_did_not(nights, after_second, moment, status):
    killing.kill_before_renaming_to(moment, killing.rollback, after_second.home.root)
    assert results_of(after_second) == (nights.before if status == "rolled_back" else nights.after)

    after_second.run(nights.SECOND)

    assert after_second.column("select status from runs order by run_id") == [
        "published",
        status,
        "published",
    ]
    assert results_of(after_second) == nights.after
