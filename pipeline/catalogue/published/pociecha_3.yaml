id: pociecha_3
name: Pociecha 3
family: polish
source: Pociecha, Problems of bankruptcy forecasting using discriminant analysis, equation 13
evidence: paper
horizon_years: 2

intercept: -2.222
terms:
  return_on_equity: -0.475
  operating_costs_to_sales: 1.291
  equity_to_assets: -0.877
  cash_flow_to_debt: -0.972
  return_on_assets: 1.429
distressed: {at_least: 0}

claimed: {overall: 86.25, source: "the paper, test sample"}
open_points:
  - The paper states no cut-off; 0 is used.
  - Operating costs to sales is entered as a fraction, although the paper defines it in percent.
  - At that cut-off it catches under a fifth of real failures, so by default it does not vote.
