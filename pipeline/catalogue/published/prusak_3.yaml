id: prusak_3
name: Prusak 3
family: polish
source: Prusak 2005, Nowoczesne metody prognozowania zagrożenia finansowego przedsiębiorstw
evidence: one
horizon_years: 1
votes: true

intercept: -1.1760
terms:
  profit_on_sales_to_average_assets: 6.9973
  costs_to_average_short_term_debt: 0.1191
  current_ratio: 0.1932
distressed: {at_most: 0}
