id: pd_1y
name: krscore risk in year 1, full and small forms
family: krscore
source: Fitted by krscore on the UCI Polish companies bankruptcy data of Zięba, Tomczak and Tomczak 2016 (CC BY
  4.0) and the Slovak small and medium companies of Drotár, Gnip, Zoričak and Gazda 2019 (CC BY 4.0)
evidence: fitted
horizon_years: 1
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
intercept: -5.234
terms:
  profit_on_sales_to_assets:
    curve:
      -3.5: 2.387
      -1.0: 2.354
      -0.4: 1.884
      -0.12: 1.37
      0.003: 0.332
      0.059: 0.074
      0.15: 0.0
      0.92: 0.0
    otherwise: return_on_assets
    typical: 0.447721
  liabilities_to_sales:
    curve:
      0.0: 0.0
      0.25: 0.0
      0.48: 0.121
      0.96: 0.486
      2.3: 0.786
      6.9: 0.994
      120.0: 1.526
    typical: 0.169422
  cash_to_assets:
    curve:
      0.0: 0.876
      0.00056: 0.87
      0.0081: 0.786
      0.044: 0.346
      0.18: 0.0
      0.99: 0.0
    typical: 0.545206
  short_term_debt_to_assets:
    curve:
      -0.0061: 0.0
      0.14: 0.0
      0.31: 0.282
      0.54: 0.609
      0.83: 0.697
      1.3: 0.75
      2.9: 0.985
      6.0: 1.128
    typical: 0.416096
  equity_to_assets:
    curve:
      -5.8: 0.895
      -2.4: 0.772
      -0.48: 0.594
      0.033: 0.468
      0.26: 0.392
      0.52: 0.136
      0.76: 0.0
      1.0: 0.0
    typical: 0.251143
  return_on_assets:
    curve:
      -3.5: 0.796
      -0.4: 0.796
      -0.12: 0.518
      0.0031: 0.151
      0.056: 0.0
      0.92: 0.0
    typical: 0.187763
  log_assets:
    curve:
      1.1: 0.969
      2.9: 0.969
      3.5: 0.65
      4.0: 0.65
      4.5: 0.235
      5.0: 0.182
      5.4: 0.168
      6.6: 0.0
    typical: 0.568908
  quick_ratio:
    curve:
      0.01: 0.221
      0.16: 0.221
      0.35: 0.209
      0.72: 0.0
      210.0: 0.0
    typical: 0.0643532
distressed:
  above: -2.5833887244073366
probability:
  sample_rate: 0.07021517553793885
fitted:
  method: curves
  data:
    origin: poland_1y_core.csv
    digest: 9cb1cd2848b7c90e
    statements: 4415
    failures: 310
    label: failed
  further_data:
  - origin: slovakia_1y.csv.gz
    digest: 5ab721b22747bd08
    statements: 38189
    failures: 191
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
    method: 5 folds of poland_1y_core.csv
    statements: 4415
    failures: 310
    coverage: 1.0
    auc: 0.828
    auc_low: 0.8013
    auc_high: 0.8547
    ks: 0.5269
    average_precision: 0.391
    failed_accuracy: 0.7
    healthy_accuracy: 0.8178
    ambiguous_share: 0.0
    failure_rate: 0.07022
    mean_fold_auc: 0.8293
    fold_aucs:
    - 0.8345
    - 0.867
    - 0.7961
    - 0.8378
    - 0.8109
    times_mean_pd_below_minus_100_percent_equity: 21.3
  further_validation:
  - method: 5 folds of slovakia_1y.csv.gz
    statements: 37183
    failures: 167
    coverage: 0.9737
    auc: 0.9282
    auc_low: 0.9103
    auc_high: 0.9462
    ks: 0.7072
    average_precision: 0.1525
    failed_accuracy: 0.9581
    healthy_accuracy: 0.6527
    ambiguous_share: 0.0
    failure_rate: 0.004491
    mean_fold_auc: 0.9313
    fold_aucs:
    - 0.9267
    - 0.9608
    - 0.9195
    - 0.9341
    - 0.9152
    times_mean_pd_below_minus_100_percent_equity: 17.0
