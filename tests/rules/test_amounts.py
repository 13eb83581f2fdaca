"""The macros that compare amounts."""

import pytest


@pytest.mark.parametrize(
    ("ceiling", "size_class", "next_class"),
    [(9_000_000, "micro", "small"), (45_000_000, "small", "medium"), (220_000_000, "medium", "large")],
)
def test_a_size_class_ends_at_its_ceiling_of_sales_or_assets(sql, ceiling, size_class, next_class):
    assert sql.call("size_class_of", ceiling, ceiling) == size_class
    assert sql.call("size_class_of", ceiling + 0.01, 0) == next_class
    assert sql.call("size_class_of", None, ceiling + 0.01) == next_class


def test_a_company_without_sales_or_assets_has_no_size_class(sql):
    assert sql.call("size_class_of", None, None) is None


@pytest.mark.parametrize(("amount", "kept"), [(1e-9, 1e-9), (-1e-9, -1e-9), (0.999e-9, 0), (-0.999e-9, 0)])
def test_less_than_a_billionth_is_no_amount(sql, amount, kept):
    assert sql.call("without_dust", amount) == kept


@pytest.mark.parametrize(
    ("total", "allowed"),
    [(1_000_001, 2), (1_000_500, 2), (1000, 2), (1_003_000, 1003), (-1_003_000, 1003), (5_000_000, 2000)],
)
def test_rounding_explains_2_zloty_or_in_whole_thousands_a_thousandth_up_to_2000(sql, total, allowed):
    assert sql.call("beyond_rounding", allowed, total) == 0
    assert sql.call("beyond_rounding", allowed + 0.011, total) == round(allowed + 0.01, 2)


@pytest.mark.parametrize(
    ("equity", "other_side", "gap"), [(42, 98, 0), (42.01, 100, 2.01), (37.99, None, 2.01), (43, 104, 4)]
)
def test_a_tables_balance_gap_is_the_worse_of_its_two_totals(sql, equity, other_side, gap):
    assert sql.call("table_balance_gap", 100, equity, 60, other_side) == gap


@pytest.mark.parametrize(
    ("total", "evidence", "believed"), [(0, 2, 0), (0, 2.01, None), (0, -2.01, None), (0.01, 50, 0.01)]
)
def test_a_zero_is_not_believed_against_more_than_rounding(sql, total, evidence, believed):
    assert sql.call("unless_contradicted", total, evidence, 100) == believed


@pytest.mark.parametrize(("remainder", "evidence"), [(-0.01, 0), (0.01, 0.01), (10, 10), (10.01, 10)])
def test_a_remainder_is_evidence_only_up_to_the_gap(sql, remainder, evidence):
    assert sql.call("explaining", 10, remainder) == evidence


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        (0.01, 0.00501, True),
        (0.01, 0.005, False),
        (101, 101.99, True),
        (101, 102, False),
        (101.25, 101.75, False),
        (3000, 3500, True),
        (3000, 3500.01, False),
        (3100, 3200, False),
    ],
)
def test_amounts_are_the_same_if_one_is_the_other_rounded_to_grosze_zloty_or_thousands(
    sql, one, other, is_same
):
    assert sql.call("is_same_amount", one, other) is is_same
    assert sql.call("is_same_amount", other, one) is is_same


@pytest.mark.parametrize(
    ("these", "those", "agree"),
    [
        ([10_000, 1000], [10_000, 1100], True),
        ([10_000, 1000], [10_000, 1100.01], False),
        ([0], [1], True),
        ([0], [1.01], False),
        ([10_000, 1001], [10_000, 1002], False),
        ([10_000, None], [10_000, 7], True),
    ],
)
def test_rounding_excuses_at_most_1_percent_of_the_largest_line_or_1_zloty(sql, these, those, agree):
    assert sql.call("are_same_amounts", these, those) is agree


@pytest.mark.parametrize(("liabilities", "owes_more"), [(130, False), (130.004, False), (130.01, True)])
def test_debts_exceed_assets_by_a_grosz_without_provisions_and_related_parties(sql, liabilities, owes_more):
    assert sql.call("owes_over_assets", liabilities, 10, 20, 100) is owes_more


@pytest.mark.parametrize(("line", "kept"), [(-0.01, None), (0, 0), (1012, 1012), (1012.01, None)])
def test_a_line_is_possible_from_zero_to_1_percent_and_2_zloty_over_its_total(sql, line, kept):
    assert sql.call("if_possible", line, 1000) == kept


@pytest.mark.parametrize(
    ("liabilities", "assets", "are_large"),
    [
        (49_999.99, 1e6, False),
        (50_000, 1e6, True),
        (5000, 0, False),
        (5000.01, 0, True),
        (20_000, 20_000, False),
        (20_000.01, 20_000, True),
        (None, 0, False),
    ],
)
def test_debts_are_large_from_50_000_or_over_both_5000_and_the_assets(sql, liabilities, assets, are_large):
    assert sql.call("has_large_debts", liabilities, assets) is are_large


@pytest.mark.parametrize(
    ("sales", "costs", "net_profit", "liabilities", "is_dormant"),
    [
        (0, 0, 0, 5000, True),
        (0, None, None, None, True),
        (0.01, 0, 0, 0, False),
        (0, 0.01, 0, 0, False),
        (0, 0, -0.01, 0, False),
        (0, 0, 0, 5000.01, False),
    ],
)
def test_a_dormant_company_has_no_sales_costs_result_or_large_debts(
    sql, sales, costs, net_profit, liabilities, is_dormant
):
    assert sql.call("is_dormant", sales, costs, net_profit, liabilities, 0) is is_dormant


@pytest.mark.parametrize(("assets", "allowed"), [(100, 2), (10_000, 100), (-10_000, 100)])
def test_a_statement_is_unbalanced_beyond_1_percent_of_assets_and_2_zloty(sql, assets, allowed):
    assert sql.call("is_unbalanced", assets, assets, allowed) is False
    assert sql.call("is_unbalanced", assets, assets, allowed + 0.01) is True


@pytest.mark.parametrize(("total", "budget"), [(8, 3), (19, 4), (20, 5)])
def test_a_budget_is_its_share_rounded_down_but_no_less_than_what_is_always_allowed(sql, total, budget):
    assert sql.value(f"budget({total}, 0.25)", always_allowed=3) == budget
