"""Groups of the fields that a header can mean."""

ID_FIELDS = ("krs", "nip", "company_id")
AS_WRITTEN = ("name", "legal_form", "voivodeship")
PKD_FIELDS = {"pkd": None, "pkd_2007": 2007, "pkd_2025": 2025}
CLASS_FIELDS = ("exporter_class", "ownership", "foreign_ownership")

# What a book's customer owes, the surest first. Only the open ones are certainly after payments.
OPEN_FIELDS = ("exposure", "balance")
EXPOSURE_FIELDS = (*OPEN_FIELDS, "payable", "receivables", "amount")
CUSTOMER_FIELDS = (*ID_FIELDS, "customer_id", "name")

PERIOD_FIELDS = ("period_end", "period", "year", "date", "quarter")
# A statement that is in doubt about one of these is rejected. Any other line in doubt is only left empty.
TOTALS = ("total_assets", "equity", "sales", "headline_revenue", "net_profit")

COSTS = (
    *("operating_costs", "cost_of_sales", "depreciation", "staff_costs", "financial_costs", "interest"),
    *(
        "selling_costs",
        "administrative_costs",
        "materials_and_energy",
        "outside_services",
        "cost_of_merchandise",
    ),
    *("wages", "social_contributions", "other_operating_costs", "statutory_costs", "business_costs"),
)
REVENUES = (
    *("sales", "headline_revenue", "total_revenue", "statutory_revenue", "business_revenue"),
    *("change_in_products", "own_production", "other_operating_income", "financial_income"),
)
PROFITS = (
    "profit_on_sales",
    "operating_profit",
    "pretax_profit",
    "net_profit",
    "value_added",
)
# Some statements print a result on two lines, a profit and a loss.
LOSSES = {
    "net_profit": "net_loss",
    "pretax_profit": "pretax_loss",
    "operating_profit": "operating_loss",
    "profit_on_sales": "loss_on_sales",
}
RESULTS = (*REVENUES, *COSTS, *PROFITS, *LOSSES.values(), "income_tax")

EQUITY = (
    *("equity", "parent_equity", "minority_interest", "share_capital", "reserves", "supplementary_capital"),
    *("reserve_capital", "revaluation_reserve", "share_premium", "prior_years_result", "retained_earnings"),
    *("result_in_equity", "advance_distributions"),
)
DEBTS = (
    *("total_liabilities", "provisions", "long_term_liabilities", "short_term_liabilities", "accruals"),
    *("short_term_financial_liabilities", "short_term_loans", "short_term_securities", "special_funds"),
    *("other_short_term_financial_liabilities", "related_party_liabilities", "long_term_to_related_parties"),
    "short_term_to_related_parties",
)
