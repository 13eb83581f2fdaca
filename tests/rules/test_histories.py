"""The lines that follow from a statement's other lines, and the statements that make a company's history."""

import pytest

from tests.given import YEAR_END, after


def derived(sql, line, *statements):
    sql.given("filed_histories", *(lines | {"row_number": place} for place, lines in enumerate(statements)))
    return sql.column(f"select {line} from histories order by row_number")


def test_assets_of_zero_give_way_to_another_total_over_2_zloty(sql):
    zeros = {"total_assets": 0, "total_liabilities": 0, "fixed_assets": 0}
    lines = ["equity_and_liabilities", "equity", "current_assets"]
    statements = [zeros | {line: amount} for line in lines for amount in (2, 2.01)]
    assert derived(sql, "total_assets", *statements) == [0, 2.01] * 3


def test_negative_share_capital_counts_as_not_given(sql):
    assert derived(sql, "share_capital", {"share_capital": 0}, {"share_capital": -0.01}) == [0, None]


def test_sales_of_zero_give_way_to_costs_and_profit_only_if_those_are_positive(sql):
    statements = [{"sales": 0, "operating_costs": costs, "profit_on_sales": 0} for costs in (-0.01, 0.01, 1)]
    assert derived(sql, "sales", *statements, {"sales": 1, "operating_costs": 5, "profit_on_sales": 0}) == [
        0,
        0.01,
        1,
        1,
    ]


def test_implied_sales_raise_the_lines_that_were_computed_from_sales(sql):
    lines = {"sales": 0, "operating_costs": 1, "total_revenue": 2, "value_added": 3}
    raised = derived(sql, f"[{', '.join(lines)}]", lines, lines | {"implied_sales": 10})
    assert raised == [[0, 1, 2, 3], [10, 11, 12, 13]]


def test_pretax_profit_of_zero_gives_way_to_net_profit_and_tax(sql):
    statements = [{"pretax_profit": pretax, "net_profit": 8, "income_tax": 2} for pretax in (0, 0.01)]
    assert derived(sql, "pretax_profit", *statements) == [10, 0.01]


def test_a_net_profit_of_zero_without_tax_gives_way_to_a_pretax_loss_over_2_zloty(sql):
    statements = [
        {"net_profit": net, "pretax_profit": pretax} for net, pretax in [(0, -2), (0, -2.01), (0.01, -9)]
    ]
    assert derived(sql, "net_profit", *statements) == [0, -2.01, 0.01]


def test_liabilities_of_zero_give_way_to_what_assets_exceed_equity_by_beyond_rounding(sql):
    statements = [
        {"total_assets": 500, "equity": equity, "total_liabilities": 0} for equity in (-400, 497.99, 498, 600)
    ]
    assert derived(sql, "total_liabilities", *statements) == [900, 2.01, 0, 0]


@pytest.mark.parametrize(
    ("line", "rest"),
    [("total_liabilities", "equity"), ("fixed_assets", "current_assets"), ("current_assets", "fixed_assets")],
)
def test_a_missing_line_is_the_rest_of_the_assets_to_the_grosz_unless_that_is_negative(sql, line, rest):
    statements = [{"total_assets": 100, rest: amount} for amount in (99.989, 100, 100.01)]
    assert derived(sql, line, *statements) == [0.01, 0, None]


def test_missing_equity_and_net_profit_may_come_out_negative(sql):
    statement = {"total_assets": 100, "total_liabilities": 100.011, "pretax_profit": 1, "income_tax": 1.011}
    assert derived(sql, "[equity, net_profit]", statement) == [[-0.01, -0.01]]


@pytest.mark.parametrize(("days", "latest"), [(6, YEAR_END), (7, after("2025-01-01", 7))])
def test_a_period_of_a_week_or_less_is_not_the_latest_statement(sql, days, latest):
    opening = {"period_start": "2025-01-01", "period_end": after("2025-01-01", days)}
    sql.given("filed_histories", {"period_start": "2024-01-01"}, opening)
    assert sql.value("period_end from latest_statements") == latest


def test_the_mark_of_a_statements_figures_has_16_digits_and_changes_with_a_grosz(sql):
    sales = {"a": 100, "b": 100, "c": 100.01}
    statements = [{"company_id": name, "sales": amount} for name, amount in sales.items()]
    sql.given("filed_histories", *(statement | {"period_start": "2024-01-01"} for statement in statements))
    first, same, corrected = sql.column("select figures from latest_statements order by company_id")
    assert first == same != corrected
    assert len(first) == 16


def test_a_successor_inherits_the_statements_that_end_before_a_later_companys_first(sql):
    periods = [("a", -2), ("a", -1), ("b", -1), ("b", 0), ("c", 0), ("c", 1)]
    sql.given(
        "lineage",
        *({"company_id": name, "first_id": "a", "place": place} for place, name in enumerate("abc")),
    )
    sql.given(
        "statements", *({"company_id": name, "period_end": after(YEAR_END, days)} for name, days in periods)
    )
    rows = sql.column(
        "select [company_id, statement_company_id, is_inherited::varchar] from successors_statements"
    )
    assert rows == [
        ["b", "a", "true"],
        ["b", "b", "false"],
        ["b", "b", "false"],
        ["c", "a", "true"],
        ["c", "b", "true"],
        ["c", "c", "false"],
        ["c", "c", "false"],
    ]
