id: prusak_2
name: Prusak 2
family: polish
source: Prusak 2005, Nowoczesne metody prognozowania zagrożenia finansowego przedsiębiorstw
evidence: two
horizon_years: 2
votes: true

intercept: -1.8713
terms:
  cash_flow_to_debt: 1.4383
  costs_to_short_term_debt: 0.1878
  profit_on_sales_to_assets: 5.0229
distressed: {at_most: -0.7}
healthy: {above: 0.2}

claimed: {overall: 94.9, failed: 97.4, healthy: 92.3, source: "Kisielińska and Waszkowski 2015, table 1, test sample"}
retest: {overall: 59.43, failed: 100.0, healthy: 18.87}
open_points:
  - One source has sales, not operating costs, over short-term liabilities.
  - The re-test used no grey zone.
