id: pociecha_5
name: Pociecha 5
family: polish
source: Pociecha, Problems of bankruptcy forecasting using discriminant analysis, equation 15
evidence: paper
horizon_years: 2
votes: true

intercept: 1.357
terms:
  current_ratio: -0.961
  equity_to_assets: -1.209
  quick_ratio: -0.193
  equity_to_liabilities: -0.040
distressed: {at_least: 0}

claimed: {overall: 75.0, source: "the paper, test sample"}
open_points:
  - The paper states no cut-off; 0 is used.
