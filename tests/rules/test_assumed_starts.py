"""Where a period starts if its row does not say."""

import pytest

from tests.given import after

QUARTER_ENDS = ["2024-03-31", "2024-06-30", "2024-09-30", "2024-12-31"]
QUARTER_STARTS = ["2024-01-01", "2024-04-01", "2024-07-01", "2024-10-01"]
LEFT_OUT = None


def row(period_end, sales=None, **filing):
    """Without sales, nothing tells how the rows of a series are counted, so they are left out."""
    return {"period_end": period_end, "is_interim": False} | filing, {"sales": sales, "net_profit": 1}


def starts(sql, *rows):
    sql.given("chosen_filings", *(filing | {"row_key": key} for key, (filing, _) in enumerate(rows)))
    sql.given("chosen_figures", *(figures | {"row_key": key} for key, (_, figures) in enumerate(rows)))
    return sql.column("select assumed_start::varchar from assumed_starts order by row_key")


@pytest.mark.parametrize(
    ("sales", "expected"),
    [
        ([500, 1000, 1500], ["2024-01-01"] * 3),
        ([0.01, 0, 0.03], ["2024-01-01"] * 3),
        ([500, 480, 550], QUARTER_STARTS[:3]),
        ([500, 500, 500, 2000], [*QUARTER_STARTS[:3], "2024-01-01"]),
    ],
)
def test_quarters_are_counted_in_the_way_that_keeps_monthly_sales_steadiest(sql, sales, expected):
    assert starts(sql, *map(row, QUARTER_ENDS, sales)) == expected


def test_a_financial_year_may_be_counted_from_any_month(sql):
    ends = ["2023-09-30", "2023-12-31", "2024-03-31", "2024-06-30"]
    assert starts(sql, *map(row, ends, [500, 1000, 1500, 2000])) == ["2023-07-01"] * 4


# A way of counting costs the change in the logarithm of monthly sales, and 0.3 more if its year does not end
# in December. The best wins if every other costs over 1.25 times as much, plus 0.2. With sales of 1,000 by
# March, quarters beat a year to June up to 1,188.0, and a half-year beats quarters from 1,606.4.
@pytest.mark.parametrize(
    ("sales", "start"), [(1188, "2024-04-01"), (1189, LEFT_OUT), (1606, LEFT_OUT), (1607, "2024-01-01")]
)
def test_a_row_is_left_out_unless_one_way_of_counting_is_clearly_the_steadiest(sql, sales, start):
    assert starts(sql, row("2024-03-31", 1000), row("2024-06-30", sales))[-1] == start


# 91 days are a little under three months, which puts the line between a quarter and a half-year at 1,247.8.
@pytest.mark.parametrize(("sales", "start"), [(1247, "2024-04-01"), (1248, LEFT_OUT)])
def test_a_stated_period_has_a_month_for_every_30_4_days(sql, sales, start):
    stated = row("2024-03-31", 1000, period_start="2024-01-01")
    assert starts(sql, stated, row("2024-06-30", sales, is_interim=True)) == [start]


@pytest.mark.parametrize(("step", "start"), [(10, "2024-02-06"), (75, "2024-01-06"), (76, "2023-12-06")])
def test_a_step_is_rounded_to_whole_months_and_is_at_least_one(sql, step, start):
    assert starts(sql, *(row(after("2024-03-05", -steps * step), 100) for steps in (2, 1, 0)))[-1] == start


@pytest.mark.parametrize(("end", "start"), [("2024-03-31", "2024-01-01"), ("2024-06-30", LEFT_OUT)])
def test_a_lone_interim_row_is_certain_only_for_the_first_quarter(sql, end, start):
    assert starts(sql, row(end, 100, is_interim=True)) == [start]


@pytest.mark.parametrize(("days", "start"), [(200, LEFT_OUT), (201, "2024-04-01")])
def test_rows_up_to_200_days_apart_are_a_series(sql, days, start):
    assert starts(sql, row("2024-03-31"), row(after("2024-03-31", days)))[-1] == start


@pytest.mark.parametrize(("days", "start"), [(350, LEFT_OUT), (351, "2024-07-01")])
def test_one_short_period_after_a_year_of_over_350_days_is_no_series(sql, days, start):
    assert starts(sql, row(after("2024-06-30", -days)), row("2024-06-30"), row("2024-09-30"))[-1] == start


def test_one_short_period_after_a_december_is_no_series_but_two_are(sql):
    rows = [row("2023-12-31"), row("2024-03-31")]
    assert starts(sql, *rows) == ["2023-01-01", "2024-01-01"]
    assert starts(sql, *rows, row("2024-06-30"))[-1] is LEFT_OUT


@pytest.mark.parametrize(("days", "start"), [(329, "2024-04-01"), (330, "2024-01-01")])
def test_a_bare_year_is_never_shortened_after_a_filed_period_of_330_days(sql, days, start):
    filed = row("2024-03-31", period_start=after("2024-03-31", -days))
    assert starts(sql, row("2020-06-30"), filed, row("2024-12-31"))[-1] == start
