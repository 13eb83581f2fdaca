id: nbp_3
name: NBP scorecard III, early warning
family: nbp
source: Nehrebecka and Dzik 2012, NBP Materiały i Studia no. 280, table 6
evidence: paper
horizon_years: 3

terms:
  cash_to_assets_median_6y:
    bins: {0.0137: 0, 0.03238: 18, 0.06737: 41, 0.21119: 63, .inf: 103}
  debt_to_assets_median_6y:
    bins: {0.23255: 154, 0.51357: 85, 0.84316: 52, 1.14131: 25, .inf: 0}
  sales_to_current_assets_median_3y:
    bins: {0.67991: 0, 3.0067: 64, 4.91121: 114, 6.53562: 151, .inf: 205}
  current_ratio_mean_6y:
    bins: {0.72528: 0, 1.08168: 42, 1.5744: 67, 3.97779: 131, .inf: 207}
  net_margin_mean_6y:
    bins: {-0.066: 0, -0.01057: 50, 0.01282: 99, 0.04736: 121, .inf: 157}
  year:
    categories: {2003: 0, 2004: 17, 2005: 28, 2006: 20, 2007: 24}
    stand_in: 17.8
  sales_thousands:
    bins: {1100: 23, 3739: 45, 7905: 63, 37209: 44, .inf: 0}
  ownership:
    categories: {domestic: 0, foreign: 83}
    stand_in: 0

open_points:
  - The paper gives no reading of the points, so there is no verdict. More points are safer.
  - Sales are taken to be in thousands of złoty; the paper gives no unit.
  - Ownership is not in filings. Without a company table it is taken as domestic.
  - A year outside the card gets the mean of the card's points for years.
misprints:
  - The paper's prose calls low debt the riskiest; its table, followed here, says the opposite.
