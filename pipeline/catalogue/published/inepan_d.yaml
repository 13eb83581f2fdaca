id: inepan_d
name: INE PAN D (INE PAN 4)
family: polish
source: Mączyńska and Zawadzki 2006, Ekonomista no. 2
evidence: paper
horizon_years: 1
votes: true

intercept: -0.593
terms:
  sales_growth: 6.029
  operating_profit_to_assets: 6.546
  equity_to_assets: 1.546
  equity_above_capital_to_assets: 1.463
  cash_flow_to_debt: 3.585
  current_ratio: 0.363
  working_capital_to_fixed_assets: 0.172
  sales_to_assets: 0.114
distressed: {at_most: 0}

claimed: {overall: 93.8, failed: 90.0, healthy: 97.5, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 83.02, failed: 73.58, healthy: 92.45}
open_points:
  - >-
    Sales growth is entered as a rate, not an index. That is inferred: only so do the paper's group means
    score evenly about 0.
  - The midpoint of the paper's group means scores +0.285 instead of 0, so a weight may be misprinted.
