id: pociecha_6
name: Pociecha 6
family: polish
source: Pociecha, Problems of bankruptcy forecasting using discriminant analysis, equation 16
evidence: paper
horizon_years: 2
votes: true

intercept: 0.617
terms:
  cash_flow_to_debt: -2.389
  equity_to_assets: -0.855
  current_ratio: -0.395
distressed: {at_least: 0}

claimed: {overall: 83.75, failed: 77.5, healthy: 90.0, source: "the paper, test sample"}
open_points:
  - The paper states no cut-off; 0 is used.
