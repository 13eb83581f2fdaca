id: nbp_1
name: NBP scorecard I
family: nbp
source: Nehrebecka and Dzik 2012, NBP Materiały i Studia no. 280, table 4
evidence: paper
horizon_years: 1

terms:
  cash_to_assets_mean_3y:
    bins: {0.01016: 0, 0.0310: 41, 0.1678: 70, .inf: 133}
  exporter_class:
    categories: {non_exporter: 36, exporter: 0, specialised_exporter: 166}
    stand_in: 36
  current_ratio:
    bins: {0.8246: 0, 1.8707: 86, .inf: 121}
  financial_cost_cover_capped:
    bins: {-1.2581: 0, 2.4129: 120, .inf: 327}
  debt_to_assets_mean_6y:
    bins: {0.35203: 118, 0.51728: 77, 0.80442: 36, .inf: 0}
  sales_thousands:
    bins: {1759: 0, 29973: 135, .inf: 84}
distressed: {at_most: 300}
healthy: {above: 600}
zones:
  - {name: failure almost certain, below: 200}
  - {name: mostly failed, at_most: 300}
  - {name: grey, at_most: 600}
  - {name: none failed}

open_points:
  - Sales are taken to be in thousands of złoty; the paper gives no unit.
  - Exporter class is not in filings. Without a company table it is taken as non-exporter.
  - With no financial costs, a profit falls in the top bin of cover and a loss in the bottom one.
misprints:
  - >-
    Where the rows of table 4 have slipped, 327 points belong to the cover of financial costs, and the last 0
    to debt.
