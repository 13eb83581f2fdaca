id: pociecha_2
name: Pociecha 2
family: polish
source: Pociecha, Problems of bankruptcy forecasting using discriminant analysis, equation 12
evidence: paper
horizon_years: 2

intercept: -3.063
terms:
  return_on_equity: -0.487
  operating_costs_to_sales: 1.313
  debt_to_assets: 0.852
  cash_flow_to_debt: -1.013
  return_on_assets: 1.509
distressed: {at_least: 0}

claimed: {overall: 86.25, failed: 77.5, healthy: 95.0, source: "the paper, test sample"}
open_points:
  - The paper states no cut-off; 0 is used.
  - Operating costs to sales is entered as a fraction, although the paper defines it in percent.
  - At that cut-off it catches under a fifth of real failures, so by default it does not vote.
