id: inepan_b
name: INE PAN B (INE PAN 2)
family: polish
source: Mączyńska and Zawadzki 2006, Ekonomista no. 2
evidence: paper
horizon_years: 1
votes: true

intercept: -0.392
terms:
  sales_growth: 5.837
  operating_profit_to_assets: 2.231
  net_margin: 0.222
  pretax_profit_3y_to_assets: 0.496
  equity_to_assets: 0.945
  equity_above_capital_to_assets: 2.028
  cash_flow_to_debt: 3.472
  financial_cost_cover: 0.495
  current_ratio: 0.166
  working_capital_to_fixed_assets: 0.195
  sales_to_assets: 0.030
distressed: {at_most: 0}

claimed: {overall: 95.0, failed: 92.5, healthy: 97.5, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 81.13, failed: 81.13, healthy: 81.13}
open_points:
  - >-
    Sales growth is entered as a rate, not an index. That is inferred: only so do the paper's group means
    score evenly about 0.
