"""Which rows of the user's overrides and portfolios count."""

import pytest

from tests.given import COMPANY, TODAY, YEAR_END, after


@pytest.fixture
def sql(sql):
    """No company has two ids here."""
    return sql.given("aliases").given("id_conflicts").given("lineage")


def overrides(sql, *rows):
    """The positions of the rows that hold, the one that counts first. Each is in a file of its own."""
    files, stated = [], []
    for position, row in enumerate(rows):
        override = {"reading_id": str(position), "krs": COMPANY, "grade": "R3"} | row
        file = {
            "arrived_in": override.pop("arrived_in", "1"),
            "times_overwritten": override.pop("saved_over", 0),
        }
        files.append(file | {"reading_id": str(position), "source": str(position)})
        stated.append(override)
    sql.given("documents", *files).given("lake_overrides", *stated)
    return sql.column("select source::integer from known_overrides order by place")


def test_an_override_holds_from_its_first_day_to_its_last_inclusive(sql):
    one_day = {"valid_from": TODAY, "valid_until": TODAY}
    assert overrides(sql, one_day, {"valid_from": after(TODAY, 1)}, {"valid_until": after(TODAY, -1)}) == [0]


def test_an_override_ends_when_its_file_is_saved_over(sql):
    assert overrides(sql, {"saved_over": 1}, {}) == [1]


def test_a_known_grade_counts_first_then_the_latest_start_then_the_latest_file_then_the_last_row(sql):
    worst_first = [
        {"grade": "AAA", "valid_from": TODAY},
        {"arrived_in": "2", "row_number": 1},
        {"arrived_in": "2", "row_number": 2},
        {"arrived_in": "3", "row_number": 1},
        {"valid_from": YEAR_END, "arrived_in": "2"},
        {"valid_from": after(YEAR_END, 1)},
    ]
    assert overrides(sql, *worst_first) == [5, 4, 3, 2, 1, 0]


def test_a_portfolio_is_the_sum_to_the_grosz_of_the_files_that_arrived_last(sql):
    files = {"old": ("1", 500), "new": ("2", 10.01), "new too": ("2", 0.011)}
    sql.given("documents", *({"reading_id": name, "arrived_in": run} for name, (run, _) in files.items()))
    rows = [{"reading_id": name, "krs": COMPANY, "exposure": amount} for name, (_, amount) in files.items()]
    assert sql.given("lake_exposures", *rows).value("exposure from known_exposures") == 10.02
