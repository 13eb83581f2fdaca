import json
import math
from datetime import date

import pytest

from pipeline.night.rollback import roll_back
from pipeline.operations.monitoring import update_monitoring
from pipeline.warehouse.database import open_database
from tests.operations.homes import companies
from tests.support import FAILING, Registry, krscore

pytestmark = pytest.mark.slow

OLD = {"period_end": "2022-12-31"}


def event(number, day, kind="bankruptcy", **more):
    return {"company_id": f"{number:010}", "event": kind, "event_date": day, **more}


def measured(registry, select):
    update_monitoring(registry.home)
    with open_database(registry.home.monitoring) as connection:
        return connection.sql(select).to_arrow_table().to_pylist()


@pytest.fixture(scope="module")
def two_years(tmp_path_factory):
    """Of 400 companies, 100 are weak in the first year and 200 in the second."""
    registry = Registry(tmp_path_factory.mktemp("two_years"))
    registry.table("2022.csv", *companies(1, 100, FAILING, **OLD), *companies(101, 400, **OLD))
    registry.run("2023-08-01")
    registry.first_pds = dict(
        registry.one("select map(list(company_id), list(pd_1y)) as m from ratings")["m"]
    )
    new = {"period_end": "2023-12-31"}
    registry.table("2023.csv", *companies(1, 200, FAILING, **new), *companies(201, 400, **new))
    registry.table(
        "events.csv",
        event(1, "2023-07-20"),  # before the rating, which did not know of it
        event(2, "2023-08-02"),
        event(3, "2024-08-01", "restructuring"),
        event(3, "2024-08-01"),
        event(4, "2024-08-02"),  # a day too late
        event(5, "2024-01-01", "liquidation"),
        event(400, "2024-02-01", "dismissed"),
    )
    registry.run("2024-09-01")
    return registry


def test_the_index_of_a_ratio_is_the_one_worked_out_by_hand(two_years):
    rows = {row["variable"]: row for row in measured(two_years, "from stability")}

    by_hand = (0.5 - 0.25) * math.log(0.5 / 0.25) + (0.5 - 0.75) * math.log(0.5 / 0.75)
    assert rows["equity_to_assets"]["psi"] == pytest.approx(by_hand)
    assert rows["equity_to_assets"]["reference_day"] == date(2023, 9, 1)
    assert (rows["grade"]["reference_companies"], rows["grade"]["companies"]) == (400, 395)
    assert rows["grade"]["psi"] > 0.25
    assert all(math.isfinite(row["psi"]) for row in rows.values())


def test_failures_are_set_against_the_probabilities_published_then(two_years):
    strong, weak = measured(two_years, "from outcomes")

    assert {(row["rated_on"], row["horizon_years"]) for row in (strong, weak)} == {(date(2023, 8, 1), 1)}
    assert [(row["companies"], row["realised_failures"]) for row in (strong, weak)] == [(300, 1), (99, 2)]
    assert weak["expected_failures"] == pytest.approx(99 * two_years.first_pds["0000000002"])


def test_a_company_that_failed_under_its_successors_number_is_no_survivor(registry):
    registry.table("2022.csv", *companies(1, 1, nip="1234563218", **OLD), *companies(2, 3, **OLD))
    registry.run("2023-08-01")
    registry.table("2023.csv", *companies(9, 9, nip="1234563218", period_end="2023-12-31"))
    registry.table("events.csv", event(8, "2023-01-01"), event(9, "2024-08-01"))
    registry.run("2024-09-01")

    (grade,) = measured(registry, "from outcomes")

    assert (grade["companies"], grade["realised_failures"]) == (3, 1)


def test_the_command_measures_and_answers_queries(two_years):
    at_home = ("--home", two_years.home.root, "--format", "json")

    largest = json.loads(krscore("monitor", *at_home).stdout)
    answer = json.loads(krscore("monitor", "--query", "select count(*) as n from outcomes", *at_home).stdout)

    assert (largest[0]["variable"], answer) == ("grade", [{"n": 2}])
    uncommented = "from duckdb_columns() where not internal and comment is null"
    assert measured(two_years, uncommented) == []


def test_without_events_nobody_is_said_to_have_survived(after_first):
    after_first.run("2027-01-01")

    assert measured(after_first, "from outcomes") == []


def test_measurements_pile_up_by_run_until_it_is_rolled_back(nights, after_first):
    days = """
        select as_of, count(*) = count(distinct variable) as once, max(psi) as psi from stability group by all
    """
    update_monitoring(after_first.home)
    after_first.run(nights.SECOND)
    update_monitoring(after_first.home)

    too_few_for_an_index = [{"as_of": date(2025, 12, day), "once": True, "psi": None} for day in (1, 2)]
    assert measured(after_first, f"{days} order by all") == too_few_for_an_index
    roll_back(after_first.home)
    assert measured(after_first, days) == too_few_for_an_index[:1]
