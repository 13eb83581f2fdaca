id: inepan_g
name: INE PAN G (INE PAN 7)
family: polish
source: Mączyńska and Zawadzki 2006, Ekonomista no. 2
evidence: paper
horizon_years: 1
votes: true

intercept: -1.498
terms:
  operating_profit_to_assets: 9.498
  equity_to_assets: 3.566
  cash_flow_to_debt: 2.903
  current_ratio: 0.452
distressed: {at_most: 0}

claimed: {overall: 95.0, failed: 90.0, healthy: 100, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 87.74, failed: 92.45, healthy: 83.02}
