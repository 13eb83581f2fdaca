id: gajdka_stos_2003
name: Gajdka and Stos, 2003
family: polish
source: Gajdka and Stos 2003
evidence: one
horizon_years: 1

intercept: -0.3342
terms:
  payable_days: -0.0005
  return_on_average_assets: 2.0552
  pretax_margin: 1.7260
  assets_to_debt: 0.1155
distressed: {at_most: 0}
zones:
  - {name: distressed, at_most: -0.49}
  - {name: grey, at_most: 0.49}
  - {name: healthy}

claimed: {overall: 100, failed: 100, healthy: 100, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 83.96, failed: 79.25, healthy: 88.68}
open_points:
  - The formula is from one second-hand source, so the model is not in the default panel.
