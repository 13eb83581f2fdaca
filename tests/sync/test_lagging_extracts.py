"""An extract that lacks an entry which a bulletin announced is not current."""

from datetime import date

import pytest

from tests.extracts import full, sound
from tests.services.register import NOT_FOUND


@pytest.fixture(autouse=True)
def _lagging(register):
    register.is_lagging = True


def entered_on(*days):
    return full(1, "01.02.2010", *(f"{day}.11.2025" for day in days))


def test_the_company_waits_and_its_day_stays_open_until_the_entry_is_there(follower, register):
    follower.sync(1, 2)
    register.bulletins["2025-11-10"] = [1]
    synced = follower.at("2025-11-11 02:00").sync()
    assert (synced.lagging, synced.status.waiting) == (["0000000001"], 1)
    assert synced.status.synced_to == date(2025, 11, 9)

    register.extracts[1] = entered_on(10)
    synced = follower.sync()
    assert (synced.lagging, synced.status.waiting, synced.status.days_behind) == ([], 0, 0)


def test_each_of_a_days_entries_must_be_there(follower, register):
    register.bulletins["2025-11-10"], register.extracts[1] = [1, 1], entered_on(10)
    assert follower.sync(1).status.waiting == 1
    register.extracts[1] = entered_on(10, 10)
    assert follower.sync().status.waiting == 0


def test_a_lag_behind_today_does_not_hold_open_the_days_whose_entries_are_there(follower, register):
    register.bulletins |= {"2025-11-09": [1], "2025-11-10": [1]}
    register.extracts[1] = entered_on("09")
    status = follower.sync(1).status
    assert (status.waiting, status.synced_to) == (1, date(2025, 11, 9))


def test_a_bulletin_counts_that_was_read_before_the_company_was_followed(follower, register):
    register.bulletins["2025-11-09"] = [1]
    follower.sync(2)
    assert follower.sync(1).lagging == ["0000000001"]


def test_a_bulletin_counts_that_came_after_the_extract(follower, register):
    follower.sync(2)
    register.bulletins["2025-11-10"], register.faults["2025-11-10"] = [1], [NOT_FOUND]
    follower.at("2025-11-11 02:00").fails(1)
    assert follower.sync().lagging == ["0000000001"]


@pytest.mark.parametrize(("day", "waiting"), [(16, 1), (17, 0)])
def test_after_a_week_the_extract_is_believed(follower, register, day, waiting):
    register.bulletins["2025-11-09"] = [1]
    follower.sync(1)
    assert follower.at(f"2025-11-{day} 12:00").sync().status.waiting == waiting


def test_an_older_extract_is_not_saved_over_a_later_one(follower, register):
    register.extracts[1] = entered_on("05")
    follower.sync(1)
    register.bulletins["2025-11-10"], register.extracts[1] = [1], sound(1)
    assert "older than the stored one" in str(follower.fails())
    assert "05.11.2025" in next(follower.home.replies.glob("extracts/*/*")).read_text()


@pytest.mark.parametrize(
    ("last_entry_on", "retrieved_on", "known_on"),
    [
        ("2025-11-09", "2025-11-10", "2025-11-20"),
        ("2010-02-01", "2025-11-10", "2025-11-08"),
        ("2010-02-01", "2025-11-16", "2025-11-08"),
        ("2010-02-01", "2025-11-17", "2025-11-20"),
    ],
)
def test_its_standing_is_known_only_to_the_day_before_the_entry(sql, last_entry_on, retrieved_on, known_on):
    days = [{"day": f"2025-11-{day:02}", "numbers": ["0000000001"] * (day == 9)} for day in range(9, 21)]
    sql.given("lake_bulletins", *(day | {"reading_id": "r"} for day in days))
    sql.given("documents", {"reading_id": "r"})
    sql.given("last_extracts", {"last_entry_on": last_entry_on, "retrieved_on": retrieved_on})
    assert str(sql.value("standing_known_on from standing_days")) == known_on
