"""Measuring a book's own defaults."""

import json
import random
from datetime import date

import krscore
import pytest

from pipeline.errors import UsageError
from tests.support import HEALTHY

CUSTOMERS, STRANGERS, RATE = 1000, 1000, 0.04
AS_OF, YEAR = date(2025, 12, 1), {"period_end": "2023-12-31", "known_on": "2024-06-30"}


def lend(registry):
    """The last customer joins the book after its statement, and the first was in default before its own."""
    dice = random.Random(1)
    statements = (
        HEALTHY | year | {"company_id": f"c{number}", "net_profit": dice.randint(-50, 100)}
        for number in range(CUSTOMERS + STRANGERS + 2)
        for year in (YEAR, {"period_end": "2024-12-31", "known_on": "2025-06-30"})
    )
    registry.table("statements.csv", *statements)
    book = [{"company_id": f"c{number}", "exposure": 1000} for number in range(CUSTOMERS + 2)]
    balances = (("2024-05-31", book[:-1]), ("2025-11-30", book))
    registry.table("loans.csv", *(row | {"balance_on": day} for day, rows in balances for row in rows))
    defaulters = dice.sample(range(1, CUSTOMERS + 1), int(RATE * CUSTOMERS))
    defaults = [(f"c{number}", "2025-01-15", "2025-03-01") for number in defaulters]
    defaults += [("c0", "2024-01-10", ""), (f"c{CUSTOMERS + 1}", "2025-07-01", "2025-08-01")]
    columns = ("company_id", "event_date", "ended_on")
    registry.table(
        "defaults.csv", *({"event": "default"} | dict(zip(columns, row, strict=True)) for row in defaults)
    )


@pytest.mark.slow
def test_a_books_level_of_default_is_recovered_and_moves_only_the_write_downs(registry):
    rated = "select company_id, grade, pd_1y, suggested_limit from ratings order by all"
    lend(registry)
    registry.run(str(AS_OF))
    before = registry.rows(rated)
    assert registry.column("select count(default_pd_1y) from portfolio") == [0]

    (measured,) = krscore.recalibrate(registry.home, AS_OF, portfolio="LOANS")
    assert measured.mean_pd_after == pytest.approx(RATE)
    assert (measured.statements, measured.failure_rate) == (CUSTOMERS, RATE)
    registry.run(str(AS_OF))
    assert registry.rows(rated) == before
    assert (
        registry.rows(f"from alerts where run_id > '{registry.column('select min(run_id) from runs')[0]}'")
        == []
    )
    # Tonight's probabilities rest on the next year's statements, so they come only close.
    sound = "from portfolio where write_down_basis = 'probability'"
    assert registry.column(f"select avg(default_pd_1y) {sound}") == [pytest.approx(RATE, rel=0.1)]
    assert registry.column(f"select avg(write_down) {sound}") == [pytest.approx(1000 * RATE * 0.6, rel=0.1)]

    validated = krscore.validate(registry.home, failure="default", portfolio="loans")
    assert validated.sample.left_out["already in default"] == 2
    assert validated.tables["concentration"]["companies"][0] == CUSTOMERS + 2

    (published,) = registry.column("select sum(write_down) from portfolio")
    registry.put("loans.csv", "company_id,balance_on,exposure\nc1,2025-12-01,1000\n")
    registry.run("2025-12-02")
    assert registry.column("select sum(previous_write_down) from write_downs") == [pytest.approx(published)]


def test_defaults_are_not_counted_among_strangers(registry):
    with pytest.raises(UsageError, match="--portfolio"):
        krscore.sample_from_home(registry.home, failure="default")


def test_a_level_of_default_lapses_with_the_probabilities_that_it_was_measured_against(scenario):
    level = {"intercept": 2, "slope": 1, "as_of": "2025-01-01", "statements": 9, "failures": 1}
    scenario.home.default_levels_file.write_text(json.dumps({"loans": level | {"model_fingerprint": "old"}}))
    assert scenario.column("select code from portfolio_notices") == ["default_level_outdated"]


def test_those_who_leave_the_book_count_only_for_the_time_that_they_were_in_it(sql):
    """Half leave after a quarter. One of those defaults as it leaves, and one the day after."""
    names = [f"c{number}" for number in range(200)]
    sql.given(
        "histories",
        *({"company_id": name, "known_on": "2023-01-01", "is_inherited": False} for name in names),
    )
    sql.given("ratios", *({"company_id": name} for name in names))
    spans = zip(names, ["2023-04-02", "2030-01-01"] * 100, strict=True)
    sql.given(
        "book_members",
        *({"company_id": name, "since": "2022-12-31", "until": until} for name, until in spans),
    )
    days = {"c0": "2023-04-02", "c2": "2023-04-03"}
    sql.given(
        "events", *({"company_id": name, "event": "default", "event_date": day} for name, day in days.items())
    )
    for table in ("lineage", "name_suffixes", "companies", "adverse_events"):
        sql.given(table)
    kept = sql.rows(
        "select company_id, failed from outcomes where left_out_as is null",
        portfolio="loans",
        counted_events=["default"],
        outcomes_until="2025-01-01",
    )
    assert [row["company_id"] for row in kept if row["failed"]] == ["c0"]
    assert len(kept) == pytest.approx(100 + 100 / 4, abs=10)
