import json
from datetime import date

import pytest

from pipeline.errors import UsageError
from pipeline.night.steps import BlockedError
from pipeline.operations.status import home_status
from tests.extracts import current
from tests.operations.homes import companies
from tests.support import krscore, write_csv

SECOND = date(2025, 12, 2)


def test_a_healthy_home_exits_with_0(typed):
    shown = krscore("status", "--home", typed.root, "--max-age", 100_000)

    assert shown.returncode == 0
    assert "16 statements of 14 companies" in shown.stdout
    assert shown.stdout.endswith("No problems.\n")


def test_an_old_database_is_a_problem(typed):
    assert home_status(typed, date(2025, 12, 4), 1).problems == []
    assert home_status(typed, date(2025, 12, 5), 1).problems == ["The published database is 2 days old."]


def test_a_new_home_has_nothing_published(registry):
    shown = krscore("status", "--home", registry.home.root)

    assert (shown.returncode, shown.stdout.strip()) == (1, "Problem: Nothing is published.")


@pytest.mark.slow
def test_a_blocked_run_shows_its_checks_even_after_a_backfill(after_first, tmp_path):
    with pytest.raises(BlockedError):
        after_first.run("2025-12-02", [write_csv(tmp_path / "off.csv", *companies(1, 20, equity=1))])
    after_first.run("2025-01-01", [])

    shown = krscore("status", "--home", after_first.home.root, "--format", "json", "--max-age", 100_000)

    status = json.loads(shown.stdout)
    assert (shown.returncode, status["ok"]) == (1, False)
    assert [run["status"] for run in status["runs"]] == ["backfill", "blocked", "published"]
    assert [check["suite"] for check in status["failed_checks"] if check["severity"] == "blocking"] == [
        "statements"
    ]
    assert status["published"]["as_of"] == "2025-12-01"


@pytest.mark.slow
def test_a_run_that_stopped_on_an_error_shows_why(after_first):
    after_first.configure("gate.misspelt = 1")
    with pytest.raises(UsageError):
        after_first.run("2025-12-02")

    (problem,) = home_status(after_first.home, SECOND, 1).problems

    assert "gate.misspelt: unknown field" in problem


@pytest.mark.slow
def test_a_damaged_database_is_a_problem_that_the_next_run_mends(nights, after_first):
    after_first.home.database.write_bytes(b"damaged")
    assert "cannot be opened" in home_status(after_first.home, SECOND, 1).problems[0]

    after_first.run(nights.SECOND)

    assert home_status(after_first.home, SECOND, 1).problems == []


@pytest.mark.slow
def test_unknown_keys_of_extracts_are_counted_and_are_no_problem(registry):
    sections = {"dzial4.nowy": "X", "dzial6.inny": "X"}
    for name, krs, day in (("a", 1, "01.09.2025"), ("b", 1, "01.10.2025"), ("c", 2, "01.09.2025")):
        registry.put(f"{name}.json", current(krs, day, nip=None, sections=sections))
    registry.run("2025-12-02")

    shown = krscore("status", "--home", registry.home.root, "--max-age", 100_000)

    assert shown.returncode == 0
    assert "Unknown keys in sections 4 to 6 of extracts: 4 (companies: 2)" in shown.stdout
