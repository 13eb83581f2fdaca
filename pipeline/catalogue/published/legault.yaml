id: legault
name: Legault (CA-Score)
family: foreign
source: Legault 1987
evidence: two
horizon_years: 1

intercept: -2.7616
terms:
  equity_to_assets: 4.5913
  profit_before_financial_costs_to_assets: 4.5080
  sales_to_assets: 0.3936
distressed: {below: -0.3}

open_points:
  - One source has 4.59313 for the first weight, and one takes sales to assets over two years.
