# Where each amount stands in each layout. An amount that a layout does not list is NULL, never 0.
# sql/mapping turns these into the statement lines; a change here needs no second reading of any XML.

BilansJednostkaInna:
  total_assets: Aktywa
  fixed_assets: Aktywa_A
  tangible_assets: Aktywa_A_II
  current_assets: Aktywa_B
  inventory: Aktywa_B_I
  receivables: Aktywa_B_II
  other_current_assets: Aktywa_B_III + Aktywa_B_IV
  cash: Aktywa_B_III_1_C
  cash_parts: Aktywa_B_III_1_C_1 + Aktywa_B_III_1_C_2 + Aktywa_B_III_1_C_3
  other_assets: Aktywa_C + Aktywa_D
  equity_and_liabilities: Pasywa
  equity: Pasywa_A
  share_capital: Pasywa_A_I
  reserves: Pasywa_A_II + Pasywa_A_IV
  share_premium: Pasywa_A_II_1
  revaluation_reserve: Pasywa_A_III
  prior_years_result: Pasywa_A_V
  result_in_equity: Pasywa_A_VI
  advance_distributions: Pasywa_A_VII
  total_liabilities: Pasywa_B
  provisions: Pasywa_B_I
  long_term_liabilities: Pasywa_B_II
  short_term_liabilities: Pasywa_B_III
  short_term_financial_liabilities: Pasywa_B_III_3_A + Pasywa_B_III_3_B + Pasywa_B_III_3_C
  special_funds: Pasywa_B_III_4
  related_party_liabilities: Pasywa_B_II_1 + Pasywa_B_III_1
  accruals: Pasywa_B_IV

BilansJednostkaMala:
  total_assets: Aktywa
  fixed_assets: Aktywa_A
  tangible_assets: Aktywa_A_II
  current_assets: Aktywa_B
  inventory: Aktywa_B_I
  receivables: Aktywa_B_II
  other_current_assets: Aktywa_B_III + Aktywa_B_IV
  cash: Aktywa_B_III_A_1
  other_assets: Aktywa_C + Aktywa_D
  equity_and_liabilities: Pasywa
  equity: Pasywa_A
  share_capital: Pasywa_A_I
  reserves: Pasywa_A_II + Pasywa_A_IV
  share_premium: Pasywa_A_II_1
  revaluation_reserve: Pasywa_A_III
  prior_years_result: Pasywa_A_V
  result_in_equity: Pasywa_A_VI
  advance_distributions: Pasywa_A_VII
  total_liabilities: Pasywa_B
  provisions: Pasywa_B_I
  long_term_liabilities: Pasywa_B_II
  short_term_liabilities: Pasywa_B_III
  short_term_financial_liabilities: Pasywa_B_III_A
  special_funds: Pasywa_B_III_C
  accruals: Pasywa_B_IV

BilansJednostkaMikro:
  total_assets: Aktywa
  fixed_assets: Aktywa_A
  current_assets: Aktywa_B
  inventory: Aktywa_B_1
  receivables: Aktywa_B_2
  other_assets: Aktywa_C + Aktywa_D
  equity_and_liabilities: Pasywa
  equity: Pasywa_A
  share_capital: Pasywa_A_1
  total_liabilities: Pasywa_B
  provisions: Pasywa_B_1

BilansJednostkaOp:
  total_assets: Aktywa
  fixed_assets: Aktywa_A
  tangible_assets: Aktywa_A_II
  current_assets: Aktywa_B
  inventory: Aktywa_B_I
  receivables: Aktywa_B_II
  other_current_assets: Aktywa_B_III + Aktywa_B_IV
  other_assets: Aktywa_C
  equity_and_liabilities: Pasywa
  equity: Pasywa_A
  share_capital: Pasywa_A_I
  reserves: Pasywa_A_II
  prior_years_result: Pasywa_A_III
  result_in_equity: Pasywa_A_IV
  total_liabilities: Pasywa_B
  provisions: Pasywa_B_I
  long_term_liabilities: Pasywa_B_II
  short_term_liabilities: Pasywa_B_III
  accruals: Pasywa_B_IV

RZiSJednostkaInna/RZiSPor:
  revenue: A
  sales: A - A_II - A_III
  costs: B
  depreciation: B_I
  purchases: B_II + B_III + B_VIII
  staff_costs: B_V + B_VI
  profit_on_sales: C
  other_income: D
  other_costs: E
  operating_profit: F
  financial_income: G
  financial_costs: H
  interest: H_I
  pretax_profit: I
  income_tax: J
  other_charges: K
  net_profit: L

RZiSJednostkaInna/RZiSKalk:
  revenue: A
  sales: A
  costs: B + D + E
  cost_of_sales: B
  profit_on_sales: F
  other_income: G
  other_costs: H
  operating_profit: I
  financial_income: J
  financial_costs: K
  interest: K_I
  pretax_profit: L
  income_tax: M
  other_charges: N
  net_profit: O

RZiSJednostkaMala/RZiSPor:
  revenue: A
  sales: A - A_II - A_III
  costs: B
  depreciation: B_I
  purchases: B_II + B_III + B_VI_1
  staff_costs: B_IV + B_V
  profit_on_sales: C
  other_income: D
  other_costs: E
  financial_income: F
  financial_costs: G
  interest: G_I
  pretax_profit: H
  income_tax: I
  net_profit: J

RZiSJednostkaMala/RZiSKalk:
  revenue: A
  sales: A
  costs: B + C + D
  cost_of_sales: B
  profit_on_sales: E
  other_income: F
  other_costs: G
  financial_income: H
  financial_costs: I
  interest: I_I
  pretax_profit: J
  income_tax: K
  net_profit: L

# Other income and costs include the financial ones. Non-profits give their result in G.
RZiSJednostkaMikro:
  revenue: A
  sales: A - A_1
  costs: B
  depreciation: B_I
  staff_costs: B_III
  other_income: C
  other_costs: D
  income_tax: E
  net_profit: F
  net_surplus: G

# Statutory and business activity together. H is named the operating result, but comes before other income.
RZiSJednostkaOp:
  revenue: A + D
  sales: A + D
  costs: B + E + G
  cost_of_sales: B + E
  profit_on_sales: H
  other_income: I
  other_costs: J
  financial_income: K
  financial_costs: L
  pretax_profit: M
  income_tax: N
  net_profit: O

RachPrzeplywowJednostkaInna/PrzeplywyPosr:
  cash_flow_depreciation: A_II_1
