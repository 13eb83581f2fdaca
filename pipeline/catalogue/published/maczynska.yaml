id: maczynska
name: Mączyńska
family: polish
source: Mączyńska 1994, Życie Gospodarcze no. 38
evidence: two
horizon_years: 1
votes: true

terms:
  pretax_cash_flow_to_debt: 1.5
  assets_to_debt: 0.08
  pretax_profit_to_assets: 10
  pretax_margin: 5
  inventory_to_sales: 0.3
  sales_to_assets: 0.1
distressed: {at_most: 0}
zones:
  - {name: distressed, at_most: 0}
  - {name: weak, below: 1}
  - {name: good, at_most: 2}
  - {name: very good}

claimed: {overall: 94.11, source: "Mentel 2013"}
open_points:
  - Mentel puts a score of exactly 2 in both of the top bands; here it is good.
misprints:
  - Mentel 2013 prints −1.5 for the first weight and 0.01 for the last; they are +1.5 and 0.1.
