from datetime import date

import pytest

WHOLE = {"total_assets": 9, "equity": 5, "sales": 7, "net_profit": 1}
FIVE = dict.fromkeys(("total_assets", "equity", "inventory", "receivables", "cash"), 1)


def strays(sql, *periods):
    rows = list(enumerate(periods, 1))
    sql.given(
        "chosen_filings", *({"row_key": key, "period_end": date.fromisoformat(day)} for key, (day, _) in rows)
    )
    sql.given("chosen_figures", *({"row_key": key, "form": "table"} | lines for key, (_, lines) in rows))
    return {str(row["period_end"]): row["ends_a_year"] for row in sql.rows("from stray_lines")}


@pytest.mark.parametrize(
    ("lines", "is_stray"),
    [
        ({"receivables": 1}, True),
        ({"sales": 1, "net_profit": 1}, True),
        (FIVE, True),
        (FIVE | {"provisions": 1}, False),
        (WHOLE, False),
        ({"receivables": 1, "form": "micro"}, False),
    ],
)
def test_a_few_lines_after_a_whole_statement_are_no_statement(sql, lines, is_stray):
    assert strays(sql, ("2024-12-31", WHOLE), ("2025-03-31", lines)) == (
        {"2025-03-31": False} if is_stray else {}
    )


def test_they_stay_if_they_come_first_or_fill_a_year_between_two(sql):
    few = {"sales": 1}
    periods = [("2021-12-31", few), ("2022-12-31", WHOLE), ("2023-12-31", few), ("2024-03-31", few)]
    assert strays(sql, *periods, ("2024-12-31", WHOLE)) == {"2024-03-31": False}


def test_they_take_no_grade_away_and_shorten_no_year(scenario):
    scenario.given(*({"company_id": "0000000001", "period_end": f"{year}-12-31"} for year in (2023, 2024)))
    scenario.table(
        "debtors.csv", *({"krs": 1, "data": day, "receivables": 5} for day in ("2024-03-31", "2025-12-31"))
    )
    assert scenario.column("select period_start::varchar from statements") == [
        f"{year}-01-01" for year in (2023, 2024, 2025)
    ]
    assert scenario.one("select status, year(period_end) as year from model_grades") == {
        "status": "rated",
        "year": 2024,
    }
