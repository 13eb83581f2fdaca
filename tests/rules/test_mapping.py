"""From the items of an XML filing to the lines of a statement."""

import pytest

FILING = {"filing": 1, "amount_column": "current"}
NO_RESULTS = dict.fromkeys(
    ["revenue", "costs", "other_income", "other_costs", "financial_costs", "income_tax", "net_profit"], 0
)


def signs_of(sql, **items):
    """The operating, other, financial and tax signs, or None if they are not in doubt."""
    sql.given("filed_items", FILING | NO_RESULTS | items)
    signs = sql.column("select [operating_sign, other_sign, financial_sign, tax_sign] from cost_signs")
    return signs[0] if signs else None


def lines_of(sql, line, *filings):
    sql.given("cost_signs")
    sql.given("filed_items", *(FILING | items | {"filing": place} for place, items in enumerate(filings)))
    return sql.column(f"select {line} from column_lines order by filing")


def mapped(sql, lines, *columns):
    """Of one filing in thousands."""
    sql.given("filings", {"filing": 1, "unit": 1000})
    sql.given("column_lines", *(FILING | column for column in columns))
    return sql.value(f"[{lines}] from mapped_filings")


def test_signs_are_in_doubt_only_if_a_cost_is_negative(sql):
    assert signs_of(sql, interest=0) is None
    assert signs_of(sql, interest=-0.01) == [1, 1, 1, 1]


@pytest.mark.parametrize(("pretax_profit", "sign"), [(42, -1), (42.01, 1)])
def test_a_cost_is_reversed_if_pretax_profit_then_adds_up_within_2_zloty(sql, pretax_profit, sign):
    items = {"revenue": 100, "costs": 50, "other_costs": -10, "financial_costs": None}
    assert signs_of(sql, pretax_profit=pretax_profit, **items) == [1, sign, 1, 1]


@pytest.mark.parametrize(("revenue", "sign"), [(62, -1), (62.01, 1)])
def test_without_pretax_profit_the_signs_must_add_up_to_the_net_result(sql, revenue, sign):
    assert signs_of(sql, revenue=revenue, costs=50, other_costs=-10) == [1, sign, 1, 1]


@pytest.mark.parametrize(
    ("result", "sign"),
    [
        ({"net_profit": 42}, -1),
        ({"net_profit": 42.01}, 1),
        ({"net_profit": 60}, 1),
        ({"net_surplus": 42}, -1),
    ],
)
def test_negative_tax_is_a_credit_unless_reversing_it_adds_up_within_2_zloty(sql, result, sign):
    assert signs_of(sql, revenue=100, costs=50, pretax_profit=50, income_tax=-10, **result) == [1, 1, 1, sign]


@pytest.mark.parametrize(("cost", "sign"), [(-0.01, -1), (0, 1)])
def test_where_nothing_adds_up_negative_costs_follow_the_habit_of_the_first(sql, cost, sign):
    others = {"other_costs": cost, "financial_costs": cost, "income_tax": cost}
    assert signs_of(sql, costs=-0.01, pretax_profit=999, **others) == [-1, sign, sign, sign]


@pytest.mark.parametrize(
    ("costs", "habit"),
    [({"other_costs": -1}, -1), ({"financial_costs": -1}, -1), ({"financial_costs": None}, 1)],
)
def test_the_habit_is_judged_by_the_first_cost_that_is_not_zero(sql, costs, habit):
    assert signs_of(sql, pretax_profit=999, income_tax=-5, **costs)[-1] == habit


def test_of_several_signs_that_add_up_those_nearest_the_habit_win(sql):
    assert signs_of(sql, costs=10, other_costs=-10, pretax_profit=0) == [1, 1, 1, 1]
    assert signs_of(sql, costs=-10, other_costs=10, pretax_profit=0) == [-1, -1, -1, -1]


@pytest.mark.parametrize("sign", [1, -1])
def test_costs_come_out_positive_whichever_way_they_were_filed(sql, sign):
    costs = {"costs": 10, "other_costs": 20, "financial_costs": 30, "income_tax": 8, "other_charges": 4}
    costs |= {"cost_of_sales": 3, "purchases": 5, "staff_costs": 6, "depreciation": 7, "interest": 9}
    results = {"revenue": 100, "other_income": 0, "pretax_profit": 40, "net_profit": 28}
    sql.given("filed_items", FILING | results | {name: sign * cost for name, cost in costs.items()})
    assert sql.one(f"select {', '.join(costs)} from column_lines") == costs


def test_an_advance_over_2_zloty_is_made_negative_if_equity_then_adds_up_within_2(sql):
    rest = dict.fromkeys(["reserves", "revaluation_reserve", "prior_years_result", "result_in_equity"], 0)
    filings = [
        rest | {"share_capital": 100, "advance_distributions": advance, "equity": equity}
        for advance, equity in [(2, 98), (2.01, 97.99), (10, 92), (10, 92.01), (None, 100)]
    ]
    assert lines_of(sql, "retained_earnings", *filings) == [2, -2.01, -10, 10, 0]


def test_the_net_surplus_stands_in_only_for_a_net_profit_of_zero(sql):
    filings = [{"net_profit": 0, "net_surplus": 7}, {"net_profit": 0.01, "net_surplus": 7}, {"net_profit": 0}]
    assert lines_of(sql, "net_profit", *filings) == [7, 0.01, 0]


def test_a_total_of_zero_does_not_add_up_if_its_parts_are_given(sql):
    cash = [{"cash": total, "cash_parts": 9} for total in (0, 0.01)]
    interest = [{"financial_costs": total, "interest": 9} for total in (0, 0.01)]
    assert lines_of(sql, "balance_gap", *cash) == [9, 0]
    assert lines_of(sql, "results_gap", *interest) == [9, 0]


def test_the_micro_form_adds_up_without_financial_items(sql):
    items = NO_RESULTS | {"financial_costs": None, "revenue": 9, "sales": 9, "net_profit": 9}
    assert lines_of(sql, "[results_gap, total_revenue, operating_profit]", items) == [[0, 9, None]]


def test_sales_are_implied_if_revenue_is_zero_and_the_other_lines_give_over_2_zloty(sql):
    filings = [
        {"revenue": revenue, "sales": 0, "costs": costs, "profit_on_sales": 0}
        for revenue, costs in [(0, 2), (0, 2.01), (0.01, 50)]
    ]
    assert lines_of(sql, "implied_sales", *filings) == [None, 2.01, None]


def test_pretax_profit_is_implied_if_the_last_lines_were_left_at_zero(sql):
    filings = [
        NO_RESULTS | {"revenue": 50, "net_profit": net, "pretax_profit": pretax, "income_tax": 5}
        for net, pretax in [(0, 0), (0, 5), (0, 0.01), (0.01, 0)]
    ]
    assert lines_of(sql, "implied_pretax_profit", *filings) == [50, 50, None, None]


@pytest.mark.parametrize(
    ("flag", "totals"),
    [
        ("has_balance", ["total_assets", "total_liabilities"]),
        ("has_results", ["revenue", "costs", "net_profit"]),
    ],
)
def test_a_column_has_a_part_if_any_of_its_totals_is_not_zero(sql, flag, totals):
    zeros = dict.fromkeys(totals, 0)
    filings = [zeros | {total: amount} for total in totals for amount in (0.01, -0.01)]
    assert lines_of(sql, flag, zeros, *filings) == [False] + [True] * len(filings)


@pytest.mark.parametrize(("gap", "in_zloty"), [(2, [0, 0, None]), (2.01, [2010, 2010, 2010])])
def test_a_filing_may_be_off_by_2_of_its_own_unit(sql, gap, in_zloty):
    column = {"balance_gap": gap, "results_gap": gap, "implied_pretax_profit": gap, "pretax_profit": 0}
    assert mapped(sql, "balance_gap, results_gap, implied_pretax_profit", column) == in_zloty


def test_amounts_are_rounded_to_grosze(sql):
    lines = ["sales", "balance_gap", "results_gap", "implied_sales", "implied_pretax_profit"]
    current = dict.fromkeys(lines, 3.000014) | {"pretax_profit": 0}
    prior = {"amount_column": "prior", "has_results": True, "results_gap": 0, "sales": 3.000014}
    assert mapped(sql, ", ".join([*lines, "prior_sales"]), current, prior) == [3000.01] * 6


@pytest.mark.parametrize(
    ("prior_gap", "restated_gap", "used"), [(0, 2, 2000), (0, 2.01, 1000), (9, 9, 2000), (9, 9.01, 1000)]
)
def test_a_restated_column_counts_if_it_adds_up_as_well_as_the_original(sql, prior_gap, restated_gap, used):
    def column(name, amount, gap):
        parts = {"has_balance": True, "has_results": True, "balance_gap": gap, "results_gap": gap}
        return parts | {"amount_column": name, "total_assets": amount, "sales": amount}

    columns = [{}, column("prior", 1, prior_gap), column("restated", 2, restated_gap)]
    assert mapped(sql, "prior_total_assets, prior_sales", *columns) == [used, used]
