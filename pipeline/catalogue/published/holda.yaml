id: holda
name: Hołda
family: polish
source: Hołda 2001
evidence: two
horizon_years: 1
votes: true

intercept: 0.605
terms:
  current_ratio: 0.681
  debt_to_assets: {weight: -0.0196, scale: 100}
  return_on_average_assets: {weight: 0.00969, scale: 100}
  payable_days: 0.000672
  revenue_to_average_assets: 0.157
distressed: {at_most: 0}
zones:
  - {name: distressed, at_most: -0.3}
  - {name: grey, at_most: 0.1}
  - {name: healthy}

claimed: {overall: 92.5, failed: 95.0, healthy: 90.0, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 73.58, failed: 54.72, healthy: 92.45}
