id: altman_general
name: Altman Z″, any industry
family: foreign
source: Altman's revision of Z without asset turnover, as in Mentel 2013
evidence: two
horizon_years: 1

terms:
  working_capital_to_assets: 6.56
  retained_earnings_to_assets: 3.26
  ebit_to_assets: 6.72
  equity_to_liabilities: 1.05
distressed: {at_most: 1.1}
healthy: {above: 2.6}

claimed: {overall: 91.45, source: "Mentel 2013"}
misprints:
  - Mentel 2013 has the market value of equity; it is the book value.
