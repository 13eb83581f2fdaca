from pipeline.catalogue.lines import LINES
from pipeline.synthetic.accounts import Accounts


def test_a_few_amounts_make_whole_accounts():
    accounts = Accounts.in_zloty(
        cash=900, share_capital=100, trade_payables=300, sales=1000, services=750.25, income_tax=49.75
    )
    lines = accounts.lines()
    assert (lines["equity"], lines["net_profit"], lines["prior_years_result"]) == (600, 200, 300)
    assert lines["retained_earnings"] == 500


def test_unsold_production_is_neither_a_sale_nor_a_cost():
    lines = Accounts.in_zloty(sales=1000, change_in_products=70, own_use_production=30, materials=900).lines()
    assert (lines["sales"], lines["operating_costs"], lines["profit_on_sales"]) == (1000, 800, 200)


def test_accounts_give_every_line_that_a_filing_can():
    assert set(LINES) - set(Accounts().lines()) == {"market_value"}
