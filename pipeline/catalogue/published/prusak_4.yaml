id: prusak_4
name: Prusak 4
family: polish
source: Prusak 2005, Nowoczesne metody prognozowania zagrożenia finansowego przedsiębiorstw
evidence: one
horizon_years: 2
votes: true

intercept: -0.3758
terms:
  profit_on_sales_to_average_assets: 3.7657
  costs_to_average_short_term_debt: 0.1049
  short_term_debt_to_assets: -1.6765
  operating_profit_to_average_assets: 3.5230
distressed: {at_most: 0}
