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
intercept: -5.273
terms:
  equity_to_assets:
    curve:
      -7.1: 1.124
      -0.66: 0.772
      -0.039: 0.693
      0.11: 0.693
      0.31: 0.541
      0.56: 0.208
      0.79: 0.023
      0.93: 0.002
      1.0: 0.0
    typical: 0.370173
  short_term_debt_to_assets:
    curve:
      -0.041: 0.0
      0.11: 0.0
      0.27: 0.163
      0.48: 0.451
      0.74: 0.578
      6.6: 0.578
    typical: 0.314349
  return_on_assets:
    curve:
      -4.0: 0.631
      -0.03: 0.631
      0.0094: 0.602
      0.064: 0.269
      0.15: 0.125
      0.3: 0.093
      0.99: 0.0
    typical: 0.428498
  cash_to_assets:
    curve:
      0.0: 0.609
      0.0019: 0.593
      0.01: 0.486
      0.049: 0.203
      0.17: 0.114
      0.7: 0.114
      1.0: 0.0
    typical: 0.351789
  result_after_write_offs_to_assets:
    curve:
      -4.0: 0.544
      -0.42: 0.528
      -0.16: 0.421
      -0.033: 0.395
      0.012: 0.14
      0.069: 0.0
      0.97: 0.0
    otherwise: return_on_assets
    typical: 0.168986
  liabilities_to_sales:
    curve:
      -0.0032: 0.0
      0.39: 0.0
      0.74: 0.101
      1.5: 0.329
      3.8: 0.329
      150.0: 0.753
    typical: 0.062167
  log_assets:
    curve:
      1.4: 0.664
      2.3: 0.664
      2.9: 0.572
      3.9: 0.572
      4.4: 0.526
      4.8: 0.459
      5.2: 0.268
      6.4: 0.0
    typical: 0.545238
  quick_ratio:
    curve:
      0.0: 0.029
      0.1: 0.015
      0.24: 0.007
      0.84: 0.007
      1.4: 0.0
      380.0: 0.0
    typical: 0.00486749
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
    short_term_debt_to_assets: short_term_liabilities / total_assets [f159cc5e]
    return_on_assets: net_profit / total_assets [d9304e69]
    cash_to_assets: cash / total_assets [390d9416]
    result_after_write_offs_to_assets: lesser(profit_on_sales, net_profit + total_assets / 10) / total_assets [e684a1fd]
    liabilities_to_sales: total_liabilities / sales [a013fafb]
    log_assets: log10(total_assets / 1000) [60ad92a2]
    quick_ratio: (current_assets - inventory) / short_term_liabilities [cd89183e]
  validation:
    method: 5 folds of poland_3y_core.csv
    statements: 7882
    failures: 363
    coverage: 0.9955
    auc: 0.6979
    auc_low: 0.6715
    auc_high: 0.7243
    ks: 0.3292
    average_precision: 0.09315
    failed_accuracy: 0.6556
    healthy_accuracy: 0.6554
    ambiguous_share: 0.0
    failure_rate: 0.04605
    mean_fold_auc: 0.6984
    fold_aucs:
    - 0.6882
    - 0.6772
    - 0.716
    - 0.7085
    - 0.7022
    times_mean_pd_below_minus_100_percent_equity: 3.96
  further_validation:
  - method: 5 folds of slovakia_3y.csv.gz
    statements: 35414
    failures: 175
    coverage: 0.9268
    auc: 0.7905
    auc_low: 0.7602
    auc_high: 0.8208
    ks: 0.4631
    average_precision: 0.03681
    failed_accuracy: 0.88
    healthy_accuracy: 0.5215
    ambiguous_share: 0.0
    failure_rate: 0.004942
    mean_fold_auc: 0.7934
    fold_aucs:
    - 0.8009
    - 0.7953
    - 0.7568
    - 0.8379
    - 0.776
    times_mean_pd_below_minus_100_percent_equity: 2.89
