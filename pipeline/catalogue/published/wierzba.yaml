id: wierzba
name: Wierzba
family: polish
source: Wierzba 2000
evidence: one
horizon_years: 1
votes: true

terms:
  operating_profit_less_depreciation_to_assets: 3.26
  operating_profit_less_depreciation_to_sales: 2.16
  current_assets_to_debt: 0.30
  working_capital_to_assets: 0.69
distressed: {at_most: 0}

claimed: {overall: 92.0, failed: 92.0, healthy: 92.0, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 70.75, failed: 56.6, healthy: 84.91}
open_points:
  - The source divides by sales of products, which a trader lacks; all sales are used here.
