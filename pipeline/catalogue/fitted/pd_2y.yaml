id: pd_2y
name: krscore risk in year 2, full and small forms
family: krscore
source: Fitted by krscore on the Slovak small and medium companies of Drotár, Gnip, Zoričak and Gazda 2019 (CC BY
  4.0)
evidence: fitted
horizon_years: 2
is_last_year_only: true
requires:
- total_assets
- equity
- total_liabilities
- sales
- net_profit
- current_assets
- inventory
- cash
- short_term_liabilities
intercept: -9.676
terms:
  cash_to_assets:
    curve:
      0.0: 2.356
      0.0069: 2.237
      0.035: 1.697
      0.17: 0.636
      0.43: 0.148
      0.75: 0.0
      0.99: 0.0
    typical: 1.40403
  equity_to_assets:
    curve:
      -6.8: 2.265
      -1.5: 2.265
      -0.31: 1.737
      0.015: 1.333
      0.17: 1.013
      0.44: 0.561
      0.7: 0.173
      0.89: 0.024
      1.0: 0.0
    typical: 0.926957
  liabilities_to_sales:
    curve:
      -0.0025: 0.0
      0.077: 0.005
      0.16: 0.023
      0.32: 0.173
      0.6: 0.545
      1.2: 0.849
      2.8: 0.875
      9.3: 0.905
      150.0: 1.804
    typical: 0.537983
  return_on_assets:
    curve:
      -3.8: 0.99
      -0.24: 0.99
      -0.057: 0.898
      0.001: 0.376
      0.042: 0.083
      0.14: 0.0
      0.96: 0.0
    typical: 0.443481
  short_term_debt_to_assets:
    curve:
      -0.047: 0.0
      0.063: 0.05
      0.15: 0.234
      0.32: 0.594
      0.59: 0.594
      0.87: 0.657
      1.2: 0.706
      2.4: 1.304
      6.9: 1.304
    typical: 0.590894
  quick_ratio:
    curve:
      0.0: 0.521
      1.2: 0.521
      2.6: 0.365
      6.8: 0.12
      280.0: 0.0
    typical: 0.500598
distressed:
  above: -5.2720523645549715
probability:
  sample_rate: 0.005106851037083595
fitted:
  method: curves
  data:
    origin: slovakia_2y.csv.gz
    digest: 9f1ab49f4d58809a
    statements: 38184
    failures: 195
    label: failed
  further_data: []
  settings:
    max_terms: 8
    knots: 9
    ridge: 10.0
  selection: The ratios were chosen once, by judgement, and are the same in every fold. None divides profit by sales
    or by debt, so that more profit or less debt can never raise the risk. For the one-year models, 22 configurations
    (the Slovak rows' weight, the ridge, and the measure of profit) were compared on these same folds, which flatters
    their AUC a little. The later years reuse the choice.
  limits:
  - The statement lines are solved from the sources' ratios. The Polish companies are of 2000-2013, with median
    assets of 15 million złoty; the Slovak ones are of 2013-2016. Neither is a sample of today's registry.
  - The outcome in the data is bankruptcy. The level is shifted to an assumed base rate until it is recalibrated.
  - Size is learnt from Polish rows alone, and the second year from Slovak rows alone.
  - That the later tables give the risk in that year only, and not up to it, is inferred from their failure rates.
  - It was not built for banks, insurers or other financial companies, and knows nothing of a parent's support.
  definitions:
    cash_to_assets: cash / total_assets [390d9416]
    equity_to_assets: equity / total_assets [316d082a]
    liabilities_to_sales: total_liabilities / sales [a013fafb]
    return_on_assets: net_profit / total_assets [d9304e69]
    short_term_debt_to_assets: short_term_liabilities / total_assets [f159cc5e]
    quick_ratio: (current_assets - inventory) / short_term_liabilities [cd89183e]
  validation:
    method: 5 folds of slovakia_2y.csv.gz
    statements: 36791
    failures: 178
    coverage: 0.9635
    auc: 0.8767
    auc_low: 0.8556
    auc_high: 0.8978
    ks: 0.5976
    average_precision: 0.0683
    failed_accuracy: 0.8764
    healthy_accuracy: 0.736
    ambiguous_share: 0.0
    failure_rate: 0.004838
    mean_fold_auc: 0.8851
    fold_aucs:
    - 0.9207
    - 0.906
    - 0.8521
    - 0.8884
    - 0.8581
    times_mean_pd_below_minus_100_percent_equity: 9.96
  further_validation: []
