id: pociecha_7
name: Pociecha 7
family: polish
source: Pociecha, Problems of bankruptcy forecasting using discriminant analysis, equation 17
evidence: paper
horizon_years: 2
votes: true

intercept: 0.229
terms:
  cash_flow_to_debt: -2.762
  equity_to_assets: -1.001
distressed: {at_least: 0}

claimed: {overall: 86.25, failed: 80.0, healthy: 92.5, source: "the paper, test sample"}
open_points:
  - The paper states no cut-off; 0 is used.
