id: poznan
name: Poznań model
family: polish
source: Hamrol, Czajka and Piechocki 2004, Przegląd Organizacji no. 6
evidence: two
horizon_years: 1
votes: true

intercept: -2.368
terms:
  return_on_assets: 3.562
  quick_ratio: 1.588
  permanent_capital_to_assets: 4.288
  sales_margin: 6.719
distressed: {at_most: 0}

claimed: {overall: 96.0, failed: 92.0, healthy: 100, source: "Kisielińska and Waszkowski 2015, table 1"}
retest: {overall: 83.96, failed: 83.02, healthy: 84.91}
misprints:
  - >-
    Mentel 2013 has the current ratio for the quick ratio, and profit on sales without its denominator, sales.
