id: inepan_f
name: INE PAN F (INE PAN 6)
family: polish
source: Mączyńska and Zawadzki 2006, Ekonomista no. 2
evidence: paper
horizon_years: 1
votes: true

intercept: -2.478
terms:
  operating_profit_to_assets: 9.478
  equity_to_assets: 3.613
  cash_flow_to_debt: 3.246
  current_ratio: 0.455
  sales_to_assets: 0.802
distressed: {at_most: 0}

claimed: {overall: 95.0, failed: 90.0, healthy: 100, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 83.02, failed: 83.02, healthy: 83.02}
