"""A bulletin that never comes is given up, and the extracts that it could have outdated are fetched again."""

import sqlite3
from contextlib import closing
from datetime import date

import pytest

from tests.services.register import NOT_FOUND, answer


def lose(register, *days, reply=NOT_FOUND):
    register.faults |= {f"Biuletyn/2025-11-{day:02}": [reply] * 99 for day in days}


@pytest.mark.parametrize("reply", [NOT_FOUND, answer(500), answer(200, b'{"error": 1}')])
def test_the_third_sync_gives_the_day_up_and_fetches_the_older_extracts(follower, register, reply):
    follower.sync(1, 2)
    lose(register, 11, reply=reply)
    follower.at("2025-11-12 02:00").fails(3)
    assert (follower.fails().synced.status.synced_to, register.fetched()) == (date(2025, 11, 10), [])

    error = follower.fails()

    assert "2025-11-11 is given up, and the extracts from before its end are fetched again: 2." in str(error)
    assert register.fetched() == [1, 2]
    assert follower.sync().status.synced_to == date(2025, 11, 11)
    assert (register.days_asked(), register.fetched()) == (["2025-11-12"], [])


def test_a_lost_day_is_done_only_once_the_older_extracts_are_fetched_after_those_that_changed(
    follower, register
):
    follower.sync(1, 2, 3)
    lose(register, 11)
    follower.at("2025-11-12 02:00").fails()
    follower.fails()
    register.bulletins["2025-11-12"] = [3]
    status = follower.fails(minutes=4 / 60).synced.status

    assert (register.fetched(), status.waiting, status.synced_to) == ([3, 1], 1, date(2025, 11, 10))
    assert follower.sync().status.synced_to == date(2025, 11, 11)


def test_a_bulletin_that_comes_late_costs_no_other_extract(follower, register):
    follower.sync(1, 2)
    register.bulletins["2025-11-11"], register.faults["2025-11-11"] = [2], [NOT_FOUND] * 2
    follower.at("2025-11-12 02:00").fails()
    follower.fails()
    assert (follower.sync().status.days_behind, register.fetched()) == (0, [2])


def test_a_day_that_no_extract_is_older_than_is_given_up_at_once(follower, register):
    lose(register, 9)
    assert "The day 2025-11-09 is given up." in str(follower.fails(1))
    assert (follower.sync().status.days_behind, register.fetched()) == (0, [])


def test_an_outage_gives_no_day_up(follower, register):
    follower.sync(1)
    register.outage = answer(503)
    for day in range(11, 16):
        follower.at(f"2025-11-{day} 02:00").fails()
    register.outage = None
    assert (follower.sync().status.days_behind, register.fetched()) == (0, [])


def test_a_week_of_lost_days_holds_up_neither_the_others_nor_a_later_sync(follower, register):
    follower.sync(1, 2)
    lose(register, *range(12, 19), reply=answer(500))
    register.bulletins["2025-11-11"] = [2]
    follower.at("2025-11-19 02:00").fails()
    assert register.fetched()[-1] == 2
    follower.fails()
    follower.fails()
    assert follower.sync().status.days_behind == 0


def test_lost_days_under_since_do_not_keep_a_first_sync_from_its_extracts(follower, register):
    lose(register, 4, 5, 6, reply=answer(500))
    follower.fails(1, since=date(2025, 11, 3))
    assert follower.stored() == [1]
    assert (follower.sync().status.days_behind, register.days_asked()) == (0, ["2025-11-10", "2025-11-03"])


def test_a_state_from_before_days_could_be_lost_is_read_and_continued(follower):
    follower.sync(1)
    with closing(sqlite3.connect(follower.home.sync_state)) as state:
        names = {name for (name,) in state.execute("select name from sqlite_master")}
        for table in names - {"companies", "bulletins", "repeats", "notes"}:
            state.execute(f"drop table {table}")
    before = follower.home.sync_state.read_bytes()

    assert (follower.status().stored, follower.home.sync_state.read_bytes()) == (1, before)
    assert follower.at("2025-11-11 02:00").sync().status.synced_to == date(2025, 11, 10)
