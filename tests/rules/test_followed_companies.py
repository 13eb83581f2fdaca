import sqlite3
from contextlib import closing

from pipeline.resources import read_sql


def numbered(*numbers):
    return [{"company_id": f"{number:010}"} for number in numbers]


def test_portfolios_are_synced_before_the_watchlist_and_that_before_all_other_companies(sql):
    sql.given("portfolio", *numbered(1)).given("watchlist", *numbered(1, 2))
    sql.given("companies", *numbered(1, 2, 3)).given("events", *numbered(4))
    priorities = sorted(tuple(row.values()) for row in sql.rows("sync/known_companies"))
    assert priorities == [("0000000001", 0), ("0000000002", 1), ("0000000003", 2), ("0000000004", 2)]


def test_only_ten_digits_that_begin_with_zero_are_a_krs_number(sql):
    ids = ["0123456789", "012345678", "01234567890", "1234567890", "0abcdefghi"]
    sql.given("companies", *({"company_id": each} for each in ids)).given("portfolio").given("watchlist")
    assert sql.column("sync/known_companies") == ["0123456789"]


def test_a_new_company_is_not_asked_for_and_has_not_failed_and_a_new_bulletin_is_not_whole():
    with closing(sqlite3.connect(":memory:")) as state:
        state.executescript(read_sql("sync/state"))
        state.execute("insert into companies (krs) values ('0000000001')")
        state.execute("insert into bulletins (day) values ('2025-12-01')")
        defaults = state.execute("select is_asked_for, failures, is_whole from companies, bulletins")
        assert defaults.fetchall() == [(0, 0, 0)]
