id: pd_2y_micro
name: krscore risk in year 2, micro form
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
intercept: -8.373
terms:
  equity_to_assets:
    curve:
      -6.8: 2.82
      -1.5: 2.811
      -0.31: 2.05
      0.015: 1.607
      0.17: 1.267
      0.44: 0.78
      0.7: 0.27
      0.89: 0.042
      1.0: 0.0
    typical: 1.153
  liabilities_to_sales:
    curve:
      -0.0025: 0.0
      0.077: 0.008
      0.16: 0.035
      0.32: 0.218
      0.6: 0.64
      1.2: 1.02
      2.8: 1.097
      9.3: 1.1
      150.0: 1.813
    typical: 0.623569
  return_on_assets:
    curve:
      -3.8: 1.093
      -0.24: 1.093
      -0.057: 1.087
      0.001: 0.592
      0.042: 0.225
      0.14: 0.0
      0.96: 0.0
    typical: 0.584402
  quick_assets_to_liabilities:
    curve:
      0.0: 0.812
      0.047: 0.799
      0.92: 0.799
      1.7: 0.364
      4.5: 0.06
      190.0: 0.0
    stand_in: 0.621
    typical: 0.739979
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
    equity_to_assets: equity / total_assets [316d082a]
    liabilities_to_sales: total_liabilities / sales [a013fafb]
    return_on_assets: net_profit / total_assets [d9304e69]
    quick_assets_to_liabilities: (current_assets - inventory) / total_liabilities [060edd05]
  validation:
    method: 5 folds of slovakia_2y.csv.gz
    statements: 38184
    failures: 195
    coverage: 1.0
    auc: 0.8348
    auc_low: 0.8093
    auc_high: 0.8604
    ks: 0.5165
    average_precision: 0.03537
    failed_accuracy: 0.8205
    healthy_accuracy: 0.7115
    ambiguous_share: 0.0
    failure_rate: 0.005107
    mean_fold_auc: 0.8473
    fold_aucs:
    - 0.8553
    - 0.8716
    - 0.8248
    - 0.8822
    - 0.8026
    times_mean_pd_below_minus_100_percent_equity: 10.5
  further_validation: []
