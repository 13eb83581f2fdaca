id: nbp_2
name: NBP scorecard II
family: nbp
source: Nehrebecka and Dzik 2012, NBP Materiały i Studia no. 280, table 5
evidence: paper
horizon_years: 1

terms:
  cash_to_assets_median_3y:
    bins: {0.00943: 0, 0.04089: 8, 0.09579: 18, 0.21888: 27, .inf: 41}
  debt_to_assets_max_3y:
    bins: {0.22929: 195, 0.49967: 160, 0.83642: 101, 1.40856: 53, .inf: 0}
  sales_to_assets_mean_6y:
    bins: {2.05201: 0, 3.09408: 37, 5.6962: 87, .inf: 156}
  current_ratio:
    bins: {0.22426: 0, 0.62006: 23, 1.13247: 49, 1.579: 78, .inf: 99}
  year:
    categories: {2003: 0, 2004: 14, 2005: 30, 2006: 23, 2007: 29, 2008: 16, 2009: 29}
    stand_in: 20.142857142857142
  sales_thousands_mean_8y:
    bins: {10384: 41, 13329: 86, .inf: 0}
  ownership:
    categories: {domestic: 0, foreign: 81}
    stand_in: 0
  cash_flow_to_debt:
    bins: {0.00029: 0, 0.07108: 64, 0.15789: 118, 0.33873: 170, .inf: 312}

open_points:
  - The paper gives no reading of the points, so there is no verdict. More points are safer.
  - Sales are taken to be in thousands of złoty; the paper gives no unit.
  - Ownership is not in filings. Without a company table it is taken as domestic.
  - A year outside the card gets the mean of the card's points for years.
