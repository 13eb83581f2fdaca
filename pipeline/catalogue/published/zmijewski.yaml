id: zmijewski
name: Zmijewski
family: foreign
source: Zmijewski, from secondary sources
evidence: two
horizon_years: 1

intercept: -4.336
terms:
  return_on_assets: -4.513
  liabilities_to_assets: 5.679
  current_ratio: 0.004
distressed: {at_least: 0}
probability: {link: probit}

open_points:
  - The cut-off of 0, a probability of one half, is krscore's convention.
  - One source has −0.004 for the last weight.
