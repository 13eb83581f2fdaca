id: prusak_1
name: Prusak 1
family: polish
source: Prusak 2005, Nowoczesne metody prognozowania zagrożenia finansowego przedsiębiorstw
evidence: two
horizon_years: 1
votes: true

intercept: -1.5685
terms:
  operating_profit_to_average_assets: 6.5245
  costs_to_average_operating_liabilities: 0.1480
  current_ratio: 0.4061
  operating_margin: 2.1754
distressed: {below: -0.13}
zones:
  - {name: distressed, below: -0.13}
  - {name: grey, at_most: 0.65}
  - {name: healthy}

claimed: {overall: 94.9, failed: 89.7, healthy: 100, source: "Kisielińska and Waszkowski 2015, table 1, test sample"}
retest: {overall: 80.19, failed: 94.34, healthy: 66.04}
misprints:
  - Mentel 2013 has operating profit without its denominator, sales, and 0.406 for 0.4061.
