id: pd_3y
name: krscore risk in year 3, full and small forms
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
- current_assets
- inventory
- cash
- short_term_liabilities
intercept: -5.261
terms:
  equity_to_assets:
    curve:
      -7.1: 1.14
      -0.66: 0.769
      -0.039: 0.703
      0.11: 0.703
      0.31: 0.548
      0.56: 0.21
      0.79: 0.023
      0.93: 0.002
      1.0: 0.0
    typical: 0.374776
  short_term_debt_to_assets:
    curve:
      -0.041: 0.0
      0.11: 0.0
      0.27: 0.163
      0.48: 0.453
      0.74: 0.571
      6.6: 0.571
    typical: 0.313459
  profit_on_sales_to_assets:
    curve:
      -4.0: 0.73
      -0.4: 0.73
      -0.16: 0.622
      -0.03: 0.451
      0.012: 0.192
      0.07: 0.0
      1.0: 0.0
    otherwise: return_on_assets
    typical: 0.214844
  return_on_assets:
    curve:
      -4.0: 0.563
      0.0094: 0.563
      0.064: 0.26
      0.15: 0.126
      0.3: 0.096
      0.99: 0.0
    typical: 0.397119
  cash_to_assets:
    curve:
      0.0: 0.609
      0.0019: 0.593
      0.01: 0.485
      0.049: 0.202
      0.17: 0.106
      0.7: 0.106
      1.0: 0.0
    typical: 0.349569
  liabilities_to_sales:
    curve:
      -0.0032: 0.0
      0.39: 0.0
      0.74: 0.099
      1.5: 0.312
      3.8: 0.312
      150.0: 0.73
    typical: 0.0598129
  log_assets:
    curve:
      1.4: 0.621
      2.3: 0.621
      2.9: 0.544
      3.9: 0.544
      4.4: 0.509
      4.8: 0.453
      5.2: 0.266
      6.4: 0.0
    typical: 0.521497
  quick_ratio:
    curve:
      0.0: 0.024
      0.1: 0.011
      0.24: 0.004
      0.84: 0.004
      1.4: 0.0
      380.0: 0.0
    typical: 0.00298851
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
    weight: 0.4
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
    statements: 7882
    failures: 363
    coverage: 0.9955
    auc: 0.7006
    auc_low: 0.6741
    auc_high: 0.727
    ks: 0.3343
    average_precision: 0.09794
    failed_accuracy: 0.6529
    healthy_accuracy: 0.6594
    ambiguous_share: 0.0
    failure_rate: 0.04605
    mean_fold_auc: 0.7009
    fold_aucs:
    - 0.6921
    - 0.6787
    - 0.7165
    - 0.7103
    - 0.7069
    times_mean_pd_below_minus_100_percent_equity: 3.93
  further_validation:
  - method: 5 folds of slovakia_3y.csv.gz
    statements: 35414
    failures: 175
    coverage: 0.9268
    auc: 0.789
    auc_low: 0.7586
    auc_high: 0.8195
    ks: 0.4649
    average_precision: 0.04069
    failed_accuracy: 0.88
    healthy_accuracy: 0.5252
    ambiguous_share: 0.0
    failure_rate: 0.004942
    mean_fold_auc: 0.792
    fold_aucs:
    - 0.7973
    - 0.7947
    - 0.7587
    - 0.8352
    - 0.7739
    times_mean_pd_below_minus_100_percent_equity: 3.05
