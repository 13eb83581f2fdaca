id: pociecha_4
name: Pociecha 4
family: polish
source: Pociecha, Problems of bankruptcy forecasting using discriminant analysis, equation 14
evidence: paper
horizon_years: 2
votes: true

intercept: 0.053
terms:
  cash_flow_to_debt: -2.522
  debt_to_assets: 0.653
  current_ratio: -0.687
  quick_ratio: 0.326
distressed: {at_least: 0}

claimed: {overall: 83.75, failed: 80.0, healthy: 87.5, source: "the paper, test sample"}
open_points:
  - The paper states no cut-off; 0 is used.
