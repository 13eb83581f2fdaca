id: altman_public
name: Altman Z, listed companies
family: foreign
source: Altman 1968, The Journal of Finance 23
evidence: two
horizon_years: 1

terms:
  working_capital_to_assets: 1.2
  retained_earnings_to_assets: 1.4
  ebit_to_assets: 3.3
  market_value_to_liabilities: 0.6
  sales_to_assets: 1.0
distressed: {at_most: 1.81}
healthy: {above: 2.99}

open_points:
  - Filings hold no market value, so only a table that gives one is scored.
