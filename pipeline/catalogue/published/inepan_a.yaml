id: inepan_a
name: INE PAN A (INE PAN 1)
family: polish
source: Mączyńska and Zawadzki 2006, Ekonomista no. 2
evidence: paper
horizon_years: 1
votes: true

intercept: -9.832
terms:
  sales_growth: 5.577
  operating_profit_to_assets: 1.427
  net_margin: 0.154
  pretax_profit_3y_to_assets: 0.310
  equity_to_assets: 1.937
  equity_above_capital_to_assets: 1.598
  cash_flow_to_debt: 3.203
  financial_cost_cover: 0.436
  current_ratio: 0.192
  working_capital_to_fixed_assets: 0.140
  sales_to_assets: 0.386
  log_assets: 1.715
distressed: {at_most: 0}

claimed: {overall: 93.8, failed: 90.0, healthy: 97.5, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 71.7, failed: 60.38, healthy: 83.02}
open_points:
  - >-
    Sales growth is entered as a rate, not an index. That is inferred: only so do the paper's group means
    score evenly about 0.
  - Assets are entered in thousands of złoty, which is inferred in the same way.
