id: taffler
name: Taffler
family: foreign
source: Taffler, as in Mentel 2013
evidence: two
horizon_years: 1

terms:
  pretax_profit_to_short_term_debt: 0.53
  current_assets_to_liabilities: 0.13
  short_term_debt_to_assets: 0.18
  sales_to_assets: 0.16
distressed: {at_most: 0.2}
healthy: {at_least: 0.3}

misprints:
  - Mentel 2013 has fixed assets in the second ratio; they are current assets.
