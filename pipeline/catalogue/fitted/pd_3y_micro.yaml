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
intercept: -5.28
terms:
  equity_to_assets:
    curve:
      -7.1: 2.213
      -0.66: 1.611
      -0.039: 1.355
      0.11: 1.355
      0.31: 1.108
      0.56: 0.589
      0.79: 0.162
      0.93: 0.034
      1.0: 0.0
    typical: 0.826506
  return_on_assets:
    curve:
      -4.0: 0.64
      0.0094: 0.64
      0.064: 0.305
      0.15: 0.139
      0.3: 0.125
      0.99: 0.0
    typical: 0.461176
  profit_on_sales_to_assets:
    curve:
      -4.0: 0.601
      -0.4: 0.601
      -0.16: 0.589
      -0.03: 0.461
      0.012: 0.211
      0.07: 0.0
      1.0: 0.0
    otherwise: return_on_assets
    typical: 0.217087
  liabilities_to_sales:
    curve:
      -0.0032: 0.0
      0.11: 0.0
      0.22: 0.012
      0.39: 0.068
      0.74: 0.215
      1.5: 0.377
      3.8: 0.377
      150.0: 0.932
    typical: 0.111137
  quick_assets_to_liabilities:
    curve:
      0.0: 0.157
      0.075: 0.136
      0.15: 0.13
      0.32: 0.129
      1.0: 0.129
      2.2: 0.0
      280.0: 0.0
    stand_in: 0.098
    typical: 0.110212
  log_assets:
    curve:
      1.4: 0.559
      3.9: 0.559
      4.4: 0.497
      4.8: 0.45
      5.2: 0.264
      6.4: 0.0
    typical: 0.526948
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
    or by debt, so that more profit or less debt can never raise the risk. Sixteen configurations of the one-year
    models (the Slovak rows' weight, the ridge, and what stands in for profit on sales) were compared on these same
    folds, which flatters their AUC a little. The later years reuse the choice.
  limits:
  - The statement lines are solved from the sources' ratios. The Polish companies are of 2000-2013, with median
    assets of 15 million złoty; the Slovak ones are of 2013-2016. Neither is a sample of today's registry.
  - The outcome in the data is bankruptcy. The level is shifted to an assumed base rate until it is recalibrated.
  - Size is learnt from Polish rows alone, and the second year from Slovak rows alone.
  - That the later tables give the risk in that year only, and not up to it, is inferred from their failure rates.
  - It was not built for banks, insurers or other financial companies, and knows nothing of a parent's support.
  validation:
    method: 5 folds of poland_3y_core.csv
    statements: 7916
    failures: 366
    coverage: 0.9997
    auc: 0.6939
    auc_low: 0.6678
    auc_high: 0.7201
    ks: 0.305
    average_precision: 0.09242
    failed_accuracy: 0.6202
    healthy_accuracy: 0.6617
    ambiguous_share: 0.0
    failure_rate: 0.04624
    mean_fold_auc: 0.6941
    fold_aucs:
    - 0.7023
    - 0.6749
    - 0.6935
    - 0.6976
    - 0.7022
    times_mean_pd_below_minus_100_percent_equity: 4.67
  further_validation:
  - method: 5 folds of slovakia_3y.csv.gz
    statements: 38210
    failures: 196
    coverage: 1.0
    auc: 0.7763
    auc_low: 0.7481
    auc_high: 0.8046
    ks: 0.4674
    average_precision: 0.01856
    failed_accuracy: 0.9133
    healthy_accuracy: 0.4829
    ambiguous_share: 0.0
    failure_rate: 0.00513
    mean_fold_auc: 0.783
    fold_aucs:
    - 0.7429
    - 0.8035
    - 0.7654
    - 0.8496
    - 0.7537
    times_mean_pd_below_minus_100_percent_equity: 4.33
