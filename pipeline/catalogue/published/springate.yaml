id: springate
name: Springate
family: foreign
source: Springate, from secondary sources
evidence: two
horizon_years: 1

terms:
  working_capital_to_assets: 1.03
  ebit_to_assets: 3.07
  pretax_profit_to_short_term_debt: 0.66
  sales_to_assets: 0.4
distressed: {at_most: 0.862}
