id: pd_3y_micro
name: krscore risk in year 3, micro form
family: krscore
source: Fitted by krscore on the UCI Polish companies bankruptcy data of Zięba, Tomczak and Tomczak 2016 (CC BY
  4.0) and the Slovak small and medium companies of Drotár, Gnip, Zoričak and Gazda 2019 (CC BY 4.0)
evidence: fitted
horizon_years: 3
is_last_year_only: true
requires:
- total_assets
- equity
- total_liabilities
- sales
- net_profit
intercept: -5.289
terms:
  equity_to_assets:
    curve:
      -7.1: 2.235
      -0.66: 1.639
      -0.039: 1.352
      0.11: 1.352
      0.31: 1.102
      0.56: 0.586
      0.79: 0.162
      0.93: 0.034
      1.0: 0.0
    typical: 0.824614
  return_on_assets:
    curve:
      -4.0: 0.703
      -0.03: 0.703
      0.0094: 0.691
      0.064: 0.315
      0.15: 0.139
      0.3: 0.122
      0.99: 0.0
    typical: 0.495879
  liabilities_to_sales:
    curve:
      -0.0032: 0.0
      0.11: 0.0
      0.22: 0.011
      0.39: 0.066
      0.74: 0.215
      1.5: 0.387
      3.8: 0.387
      150.0: 0.948
    typical: 0.111729
  result_after_write_offs_to_assets:
    curve:
      -4.0: 0.42
      -0.42: 0.42
      -0.16: 0.412
      -0.033: 0.406
      0.012: 0.156
      0.069: 0.0
      0.97: 0.0
    otherwise: return_on_assets
    typical: 0.172233
  quick_assets_to_liabilities:
    curve:
      0.0: 0.156
      0.075: 0.135
      0.15: 0.129
      0.32: 0.128
      1.0: 0.128
      2.2: 0.0
      280.0: 0.0
    stand_in: 0.097
    typical: 0.109349
  log_assets:
    curve:
      1.4: 0.594
      2.3: 0.594
      2.9: 0.584
      3.9: 0.584
      4.4: 0.512
      4.8: 0.456
      5.2: 0.266
      6.4: 0.0
    typical: 0.548262
distressed:
  above: -3.0269343744239703
probability:
  sample_rate: 0.04622379388734529
fitted:
  method: curves
  data:
    origin: poland_3y_core.csv
    digest: c9add835e9deada3
    statements: 7918
    failures: 366
    label: failed
  further_data:
  - origin: slovakia_3y.csv.gz
    digest: 29db4c78c550fd02
    statements: 38210
    failures: 196
    label: failed
    weight: 1.0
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
    return_on_assets: net_profit / total_assets [d9304e69]
    liabilities_to_sales: total_liabilities / sales [a013fafb]
    result_after_write_offs_to_assets: lesser(profit_on_sales, net_profit + total_assets / 10) / total_assets [e684a1fd]
    quick_assets_to_liabilities: (current_assets - inventory) / total_liabilities [060edd05]
    log_assets: log10(total_assets / 1000) [60ad92a2]
  validation:
    method: 5 folds of poland_3y_core.csv
    statements: 7916
    failures: 366
    coverage: 0.9997
    auc: 0.6912
    auc_low: 0.6651
    auc_high: 0.7174
    ks: 0.2991
    average_precision: 0.08881
    failed_accuracy: 0.6148
    healthy_accuracy: 0.6585
    ambiguous_share: 0.0
    failure_rate: 0.04624
    mean_fold_auc: 0.6914
    fold_aucs:
    - 0.6992
    - 0.6722
    - 0.6923
    - 0.6957
    - 0.6978
    times_mean_pd_below_minus_100_percent_equity: 4.72
  further_validation:
  - method: 5 folds of slovakia_3y.csv.gz
    statements: 38210
    failures: 196
    coverage: 1.0
    auc: 0.7775
    auc_low: 0.7494
    auc_high: 0.8056
    ks: 0.4649
    average_precision: 0.01868
    failed_accuracy: 0.9133
    healthy_accuracy: 0.4808
    ambiguous_share: 0.0
    failure_rate: 0.00513
    mean_fold_auc: 0.784
    fold_aucs:
    - 0.7447
    - 0.8028
    - 0.7653
    - 0.8515
    - 0.7557
    times_mean_pd_below_minus_100_percent_equity: 4.2
