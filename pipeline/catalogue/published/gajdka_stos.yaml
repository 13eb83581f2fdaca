id: gajdka_stos
name: Gajdka and Stos
family: polish
source: Gajdka and Stos 1996
evidence: two
horizon_years: 1
votes: true

intercept: 0.7732059
terms:
  sales_to_average_assets: -0.0856425
  payable_days: 0.0007747
  return_on_average_assets: 0.9220985
  pretax_margin: 0.6535995
  debt_to_assets: -0.594687
distressed: {at_most: 0.45}

open_points:
  - Some sources count 365 days in the second ratio, not 360.
