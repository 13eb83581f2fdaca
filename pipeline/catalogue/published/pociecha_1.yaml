id: pociecha_1
name: Pociecha 1
family: polish
source: Pociecha, Problems of bankruptcy forecasting using discriminant analysis, equation 11
evidence: paper
horizon_years: 2

intercept: -1.843
terms:
  return_on_equity: -0.486
  operating_costs_to_sales: 1.116
  current_ratio: -0.500
distressed: {at_least: 0}

claimed: {overall: 86.25, failed: 77.5, healthy: 95.0, source: "the paper, test sample"}
open_points:
  - The paper states no cut-off; 0 is used.
  - Operating costs to sales is entered as a fraction, although the paper defines it in percent.
  - At that cut-off it catches under a fifth of real failures, so by default it does not vote.
