id: inepan_e
name: INE PAN E (INE PAN 5)
family: polish
source: Mączyńska and Zawadzki 2006, Ekonomista no. 2
evidence: paper
horizon_years: 1
votes: true

intercept: -1.962
terms:
  operating_profit_to_assets: 9.004
  equity_to_assets: 1.177
  equity_above_capital_to_assets: 1.889
  cash_flow_to_debt: 3.134
  current_ratio: 0.500
  working_capital_to_fixed_assets: 0.160
  sales_to_assets: 0.749
distressed: {at_most: 0}

claimed: {overall: 96.2, failed: 92.5, healthy: 100, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 78.3, failed: 75.47, healthy: 81.13}
