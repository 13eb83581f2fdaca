id: inepan_c
name: INE PAN C (INE PAN 3)
family: polish
source: Mączyńska and Zawadzki 2006, Ekonomista no. 2
evidence: paper
horizon_years: 1
votes: true

intercept: -0.678
terms:
  sales_growth: 5.896
  operating_profit_to_assets: 2.831
  equity_to_assets: 0.539
  equity_above_capital_to_assets: 2.538
  cash_flow_to_debt: 3.655
  financial_cost_cover: 0.467
  current_ratio: 0.179
  working_capital_to_fixed_assets: 0.226
  sales_to_assets: 0.168
distressed: {at_most: 0}

claimed: {overall: 95.0, failed: 92.5, healthy: 97.5, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 79.25, failed: 77.36, healthy: 81.13}
open_points:
  - >-
    Sales growth is entered as a rate, not an index. That is inferred: only so do the paper's group means
    score evenly about 0.
