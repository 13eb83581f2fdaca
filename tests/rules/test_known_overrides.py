"""Which rows of the user's overrides count."""

import pytest

from tests.given import COMPANY, TODAY, YEAR_END, after


@pytest.fixture
def sql(sql):
    """No company has two ids here."""
    return sql.given("aliases").given("id_conflicts").given("lineage")


def overrides(sql, *rows, select="source::integer"):
    """The positions of the rows that hold, the one that counts first. Each is in a file of its own."""
    files, stated = [], []
    for position, row in enumerate(rows):
        override = {"reading_id": str(position), "krs": COMPANY, "grade": "R3"} | row
        file = {
            "arrived_in": override.pop("arrived_in", "1"),
            "replaced_in": "later" if override.pop("saved_over", 0) else None,
        }
        loaded = {"is_loaded": True, "snapshot_kinds": ["overrides"]}
        files.append(file | loaded | {"reading_id": str(position), "source": str(position)})
        stated.append(override)
    sql.given("file_versions", *files).given("lake_overrides", *stated)
    return sql.column(f"select {select} from known_overrides order by place")


def nights(sql, status="published", **days):
    sql.given(
        "recorded_runs", *({"run_id": run, "as_of": day, "status": status} for run, day in days.items())
    )


def test_an_override_holds_from_its_first_day_to_its_last_inclusive(sql):
    one_day = {"valid_from": TODAY, "valid_until": TODAY}
    assert overrides(sql, one_day, {"valid_from": after(TODAY, 1)}, {"valid_until": after(TODAY, -1)}) == [0]


def test_an_override_ends_when_its_file_is_saved_over(sql):
    assert overrides(sql, {"saved_over": 1}, {}) == [1]


def test_a_known_grade_counts_first_then_the_latest_start_then_the_worst_then_the_latest_row(sql):
    next_day = {"valid_from": after(YEAR_END, 1)}
    worst_first = [
        {"grade": "AAA", "valid_from": TODAY},
        {"valid_from": YEAR_END, "grade": "R9"},
        next_day | {"arrived_in": "3", "grade": "R2"},
        next_day | {"arrived_in": "2", "reason": "first"},
        next_day | {"arrived_in": "3", "reason": "confirmed"},
        {"arrived_in": "tonight", "grade": "R1"},
    ]
    assert overrides(sql, *worst_first) == [5, 4, 3, 2, 1, 0]


def test_an_undated_override_begins_on_the_night_that_its_row_first_arrived(sql):
    nights(sql, first="2025-03-01", second="2025-06-01")
    saved_again = [{"arrived_in": "first", "saved_over": 1}, {"arrived_in": "second", "grade": "r3"}]
    assert overrides(sql, *saved_again, select="began_on::varchar") == ["2025-03-01"]
    edited = [saved_again[0], {"arrived_in": "second", "reason": "Reviewed"}]
    assert overrides(sql, *edited, select="began_on::varchar") == ["2025-06-01"]
    unrecorded = {"arrived_in": "20250901T020000000000-dead"}
    assert overrides(sql, unrecorded, select="began_on::varchar") == ["2025-09-01"]


def test_a_backfill_does_not_see_an_undated_override_that_came_later_nor_does_it_date_one(sql):
    nights(sql, later=after(TODAY, 1))
    assert overrides(sql, {"arrived_in": "later"}) == []
    nights(sql, "backfill", past=YEAR_END)
    assert overrides(sql, {"arrived_in": "past"}, select="began_on") == [TODAY]


def test_an_override_passes_to_the_last_successor(sql):
    sql.given("lineage", {"last_id": "third"})
    assert overrides(sql, {}, select="company_id") == ["third"]
