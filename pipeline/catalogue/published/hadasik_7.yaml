id: hadasik_7
name: Hadasik, seven ratios
family: polish
source: Hadasik 1998
evidence: one
horizon_years: 1
votes: true

intercept: 2.59323
terms:
  current_ratio: 0.335969
  quick_ratio: -0.71245
  debt_to_assets: -2.4716
  working_capital_to_assets: 1.46434
  receivable_days: 0.00246069
  inventory_days: -0.0138937
  net_profit_to_inventory: 0.00243387
distressed: {at_most: -0.42895}

open_points:
  - The last weight is doubtful.
