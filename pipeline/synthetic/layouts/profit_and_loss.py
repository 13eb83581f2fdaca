"""The six profit and loss accounts."""

from pipeline.synthetic.accounts import Accounts
from pipeline.synthetic.layouts.layout import Layout, Lines, breakdown


def _full_by_nature(a: Accounts) -> Lines:
    return {
        "A": a.sales + a.unsold_production,
        "A_I": a.sales - a.merchandise_sales,
        "A_II": a.change_in_products,
        "A_III": a.own_use_production,
        "A_IV": a.merchandise_sales,
        "B": a.costs_by_nature,
        "B_I": a.depreciation,
        "B_II": a.materials,
        "B_III": a.services,
        **breakdown(a.staff_costs, B_V=82, B_VI=18),
        "B_VII": a.sundry_costs,
        "B_VIII": a.merchandise_cost,
        "C": a.profit_on_sales,
        "D": a.other_operating_income,
        **breakdown(a.other_operating_income, D_II=25, D_IV=75),
        "E": a.other_operating_costs,
        "E_III": a.other_operating_costs,
        "F": a.operating_profit,
        "G": a.financial_income,
        "G_II": a.financial_income,
        "H": a.financial_costs,
        "H_I": a.interest,
        "H_IV": a.other_financial_costs,
        "I": a.pretax_profit,
        "J": a.income_tax,
        "L": a.net_profit,
    }


def _full_by_function(a: Accounts) -> Lines:
    return {
        "A": a.sales,
        "A_I": a.sales - a.merchandise_sales,
        "A_II": a.merchandise_sales,
        "B": a.cost_of_sales,
        "B_I": a.cost_of_sales - a.merchandise_cost,
        "B_II": a.merchandise_cost,
        "C": a.sales - a.cost_of_sales,
        "D": a.selling_costs,
        "E": a.administrative_costs,
        "F": a.profit_on_sales,
        "G": a.other_operating_income,
        **breakdown(a.other_operating_income, G_II=25, G_IV=75),
        "H": a.other_operating_costs,
        "H_III": a.other_operating_costs,
        "I": a.operating_profit,
        "J": a.financial_income,
        "J_II": a.financial_income,
        "K": a.financial_costs,
        "K_I": a.interest,
        "K_IV": a.other_financial_costs,
        "L": a.pretax_profit,
        "M": a.income_tax,
        "O": a.net_profit,
    }


def _small_by_nature(a: Accounts) -> Lines:
    return {
        "A": a.sales + a.unsold_production,
        "A_I": a.sales,
        "A_II": a.change_in_products,
        "A_III": a.own_use_production,
        "B": a.costs_by_nature,
        "B_I": a.depreciation,
        "B_II": a.materials,
        "B_III": a.services,
        **breakdown(a.staff_costs, B_IV=82, B_V=18),
        "B_VI": a.sundry_costs + a.merchandise_cost,
        "B_VI_1": a.merchandise_cost,
        "C": a.profit_on_sales,
        "D": a.other_operating_income,
        "E": a.other_operating_costs,
        "F": a.financial_income,
        "F_II": a.financial_income,
        "G": a.financial_costs,
        "G_I": a.interest,
        "H": a.pretax_profit,
        "I": a.income_tax,
        "J": a.net_profit,
    }


def _small_by_function(a: Accounts) -> Lines:
    return {
        "A": a.sales,
        "B": a.cost_of_sales,
        "C": a.selling_costs,
        "D": a.administrative_costs,
        "E": a.profit_on_sales,
        "F": a.other_operating_income,
        "G": a.other_operating_costs,
        "H": a.financial_income,
        "H_II": a.financial_income,
        "I": a.financial_costs,
        "I_I": a.interest,
        "J": a.pretax_profit,
        "K": a.income_tax,
        "L": a.net_profit,
    }


def _micro(a: Accounts) -> Lines:
    return {
        "A": a.sales + a.unsold_production,
        "A_1": a.unsold_production,  # the form has no line of its own for own-use production
        "B": a.costs_by_nature,
        "B_I": a.depreciation,
        "B_II": a.materials,
        "B_III": a.staff_costs,
        "B_IV": a.services + a.sundry_costs + a.merchandise_cost,
        "C": a.other_operating_income + a.financial_income,
        "D": a.other_operating_costs + a.financial_costs,
        "E": a.income_tax,
        "F": a.net_profit,
    }


def _non_profit(a: Accounts) -> Lines:
    """Trade in merchandise stands for the business activity; the rest is statutory."""
    income = a.sales - a.merchandise_sales
    costs = a.operating_costs - a.merchandise_cost - a.administrative_costs
    return {
        "A": income,
        **breakdown(income, A_I=70, A_II=30),
        "B": costs,
        **breakdown(costs, B_I=70, B_II=30),
        "C": income - costs,
        "D": a.merchandise_sales,
        "E": a.merchandise_cost,
        "F": a.merchandise_sales - a.merchandise_cost,
        "G": a.administrative_costs,
        "H": a.profit_on_sales,
        "I": a.other_operating_income,
        "J": a.other_operating_costs,
        "K": a.financial_income,
        "L": a.financial_costs,
        "M": a.pretax_profit,
        "N": a.income_tax,
        "O": a.net_profit,
    }


BY_NATURE = {
    "full": Layout("RZiSJednostkaInna/RZiSPor", _full_by_nature, cost_letters="BEH", tax_letter="J"),
    "small": Layout("RZiSJednostkaMala/RZiSPor", _small_by_nature, cost_letters="BEG", tax_letter="I"),
    "micro": Layout("RZiSJednostkaMikro", _micro, cost_letters="BD", tax_letter="E"),
    "non_profit": Layout("RZiSJednostkaOp", _non_profit, cost_letters="BEGJL", tax_letter="N"),
}
# The micro and non-profit accounts come in one variant only.
BY_FUNCTION = BY_NATURE | {
    "full": Layout("RZiSJednostkaInna/RZiSKalk", _full_by_function, cost_letters="BDEHK", tax_letter="M"),
    "small": Layout("RZiSJednostkaMala/RZiSKalk", _small_by_function, cost_letters="BCDGI", tax_letter="K"),
}
