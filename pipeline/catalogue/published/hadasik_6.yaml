id: hadasik_6
name: Hadasik, six ratios
family: polish
source: Hadasik 1998
evidence: one
horizon_years: 1
votes: true

intercept: 2.36261
terms:
  current_ratio: 0.365425
  quick_ratio: -0.765526
  debt_to_assets: -2.40435
  working_capital_to_assets: 1.59079
  receivable_days: 0.00230258
  inventory_days: -0.0127827
distressed: {at_most: -0.374345}

open_points:
  - The 365 days in the last two ratios are inferred from the seven-ratio model.
