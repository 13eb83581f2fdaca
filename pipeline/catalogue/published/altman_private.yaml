id: altman_private
name: Altman Z′, private companies
family: foreign
source: Altman's revision of Z for private companies
evidence: two
horizon_years: 1

terms:
  working_capital_to_assets: 0.717
  retained_earnings_to_assets: 0.847
  ebit_to_assets: 3.107
  equity_to_liabilities: 0.420
  sales_to_assets: 0.998
distressed: {at_most: 1.23}
healthy: {above: 2.9}
