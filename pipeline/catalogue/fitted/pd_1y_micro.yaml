id: pd_1y_micro
name: krscore risk in year 1, micro form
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
intercept: -4.96
terms:
  profit_on_sales_to_assets:
    curve:
      -3.5: 2.274
      -1.0: 2.274
      -0.4: 1.997
      -0.12: 1.483
      0.003: 0.4
      0.059: 0.096
      0.15: 0.012
      0.27: 0.0
      0.92: 0.0
    otherwise: return_on_assets
    typical: 0.514746
  equity_to_assets:
    curve:
      -5.8: 2.502
      -2.4: 2.127
      -0.48: 1.657
      0.033: 1.208
      0.26: 1.034
      0.52: 0.547
      0.76: 0.066
      0.91: 0.0
      1.0: 0.0
    typical: 0.752302
  liabilities_to_sales:
    curve:
      0.0: 0.0
      0.13: 0.0
      0.25: 0.023
      0.48: 0.228
      0.96: 0.685
      2.3: 0.982
      6.9: 1.083
      120.0: 1.738
    typical: 0.256677
  return_on_assets:
    curve:
      -3.5: 0.675
      -0.4: 0.675
      -0.12: 0.518
      0.0031: 0.183
      0.056: 0.0
      0.92: 0.0
    typical: 0.194999
  quick_assets_to_liabilities:
    curve:
      0.0014: 0.248
      0.045: 0.247
      0.11: 0.23
      0.25: 0.215
      0.53: 0.009
      1.0: 0.0
      140.0: 0.0
    stand_in: 0.057
    typical: 0.0787034
  log_assets:
    curve:
      1.1: 0.9
      2.9: 0.9
      3.5: 0.67
      4.0: 0.67
      4.5: 0.244
      5.0: 0.187
      5.4: 0.167
      6.6: 0.0
    typical: 0.579184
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
    method: 5 folds of poland_1y_core.csv
    statements: 4415
    failures: 310
    coverage: 1.0
    auc: 0.8291
    auc_low: 0.8039
    auc_high: 0.8542
    ks: 0.5106
    average_precision: 0.3657
    failed_accuracy: 0.6774
    healthy_accuracy: 0.8297
    ambiguous_share: 0.0
    failure_rate: 0.07022
    mean_fold_auc: 0.8299
    fold_aucs:
    - 0.8412
    - 0.8629
    - 0.7944
    - 0.8483
    - 0.8026
    times_mean_pd_below_minus_100_percent_equity: 25.4
  further_validation:
  - method: 5 folds of slovakia_1y.csv.gz
    statements: 38189
    failures: 191
    coverage: 1.0
    auc: 0.9158
    auc_low: 0.8975
    auc_high: 0.9341
    ks: 0.6713
    average_precision: 0.1053
    failed_accuracy: 0.9634
    healthy_accuracy: 0.5815
    ambiguous_share: 0.0
    failure_rate: 0.005001
    mean_fold_auc: 0.9185
    fold_aucs:
    - 0.9213
    - 0.9439
    - 0.9029
    - 0.9246
    - 0.8998
    times_mean_pd_below_minus_100_percent_equity: 19.3
