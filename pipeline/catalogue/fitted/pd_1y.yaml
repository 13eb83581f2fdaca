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
intercept: -5.238
terms:
  result_after_write_offs_to_assets:
    curve:
      -3.5: 2.268
      -1.0: 2.121
      -0.42: 1.782
      -0.12: 1.161
      0.0025: 0.298
      0.057: 0.067
      0.15: 0.0
      0.9: 0.0
    otherwise: return_on_assets
    typical: 0.424549
  liabilities_to_sales:
    curve:
      0.0: 0.0
      0.25: 0.0
      0.48: 0.131
      0.96: 0.49
      2.3: 0.768
      6.9: 0.996
      120.0: 1.548
    typical: 0.172666
  cash_to_assets:
    curve:
      0.0: 0.886
      0.00056: 0.881
      0.0081: 0.801
      0.044: 0.356
      0.18: 0.026
      0.75: 0.026
      0.99: 0.0
    typical: 0.561109
  short_term_debt_to_assets:
    curve:
      -0.0061: 0.0
      0.14: 0.0
      0.31: 0.277
      0.54: 0.602
      0.83: 0.707
      1.3: 0.757
      2.9: 0.969
      6.0: 1.091
    typical: 0.414744
  return_on_assets:
    curve:
      -3.5: 0.829
      -1.0: 0.75
      -0.4: 0.75
      -0.12: 0.569
      0.0031: 0.165
      0.056: 0.0
      0.92: 0.0
    typical: 0.196858
  equity_to_assets:
    curve:
      -5.8: 0.797
      -2.4: 0.658
      -0.48: 0.559
      0.033: 0.456
      0.26: 0.374
      0.52: 0.131
      0.76: 0.0
      1.0: 0.0
    typical: 0.240035
  log_assets:
    curve:
      1.1: 0.982
      2.9: 0.982
      3.5: 0.658
      4.0: 0.658
      4.5: 0.24
      5.0: 0.18
      5.4: 0.166
      6.6: 0.0
    typical: 0.577021
  quick_ratio:
    curve:
      0.01: 0.236
      0.16: 0.236
      0.35: 0.216
      0.72: 0.0
      210.0: 0.0
    typical: 0.067629
  sales_growth:
    curve:
      -0.82: 0.758
      -0.48: 0.758
      -0.31: 0.712
      -0.12: 0.268
      0.037: -0.188
      0.19: -0.462
      0.36: -0.577
      0.64: -0.601
      3.6: -0.663
    missing: 0.0
    fade: sales_growth_weight
    typical: 0.0
distressed:
  above: -2.5833887244073366
probability:
  sample_rate: 0.07021517553793885
refines: ade0d85252e894e9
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
    or by debt, so that more profit or less debt can never raise the risk. For the one-year models, 22 configurations
    (the Slovak rows' weight, the ridge, and the measure of profit) were compared on these same folds, which flatters
    their AUC a little. The later years reuse the choice. The curve for growth of sales was fitted last, in each
    fold anew, with the other terms held fixed. Six configurations of it (the ridge, and how its neutral point is
    set) were compared on the same folds.
  limits:
  - The statement lines are solved from the sources' ratios. The Polish companies are of 2000-2013, with median
    assets of 15 million złoty; the Slovak ones are of 2013-2016. Neither is a sample of today's registry.
  - The outcome in the data is bankruptcy. The level is shifted to an assumed base rate until it is recalibrated.
  - Size is learnt from Polish rows alone, and the second year from Slovak rows alone.
  - That the later tables give the risk in that year only, and not up to it, is inferred from their failure rates.
  - It was not built for banks, insurers or other financial companies, and knows nothing of a parent's support.
  - Growth of sales is learnt from Polish rows alone. They give no lengths of periods, so some falls may be short
    last periods, and the effect may be overstated. It added nothing on US listed companies.
  - A company with no sales known for the period just before gets neutral points for growth. Nearly all such Polish
    rows failed, through the way the source was prepared. The curve is not fitted on them, but they count in the
    AUC, so the rows that give the year before are the fairer test of it.
  - By judgement, growth counts in full from earlier sales of 1 million złoty a year and periods of 270 days, and
    fades to nothing at 100,000 złoty or 90 days.
  - A filing's prior-year column is taken for a whole year unless that year's statement is loaded too. After a first
    period of another length, growth is then misjudged. So it is after a merger or a spin-off, and growth is not
    corrected for inflation.
  definitions:
    result_after_write_offs_to_assets: lesser(profit_on_sales, net_profit + total_assets / 10) / total_assets [e684a1fd]
    return_on_assets: net_profit / total_assets [d9304e69]
    liabilities_to_sales: total_liabilities / sales [a013fafb]
    cash_to_assets: cash / total_assets [390d9416]
    short_term_debt_to_assets: short_term_liabilities / total_assets [f159cc5e]
    equity_to_assets: equity / total_assets [316d082a]
    log_assets: log10(total_assets / 1000) [60ad92a2]
    quick_ratio: (current_assets - inventory) / short_term_liabilities [cd89183e]
    sales_growth: sales / prior_sales - 1 [e5cf3d78]
    sales_growth_weight: ramp(prior_sales, 100000, 1000000) * ramp(days_compared, 90, 270) [a45a353a]
  validation:
    method: 5 folds of poland_1y_core.csv
    statements: 4415
    failures: 310
    coverage: 1.0
    auc: 0.8407
    auc_low: 0.8154
    auc_high: 0.866
    ks: 0.5582
    average_precision: 0.3871
    failed_accuracy: 0.7065
    healthy_accuracy: 0.8446
    ambiguous_share: 0.0
    failure_rate: 0.07022
    mean_fold_auc: 0.8413
    fold_aucs:
    - 0.852
    - 0.8817
    - 0.7978
    - 0.8402
    - 0.8349
    times_mean_pd_below_minus_100_percent_equity: 22.5
    with_the_year_before:
      statements: 4335
      failures: 235
      mean_fold_auc: 0.8283
      mean_fold_auc_without_growth: 0.8142
  further_validation:
  - method: 5 folds of slovakia_1y.csv.gz
    statements: 37183
    failures: 167
    coverage: 0.9737
    auc: 0.9291
    auc_low: 0.9112
    auc_high: 0.9469
    ks: 0.7087
    average_precision: 0.1552
    failed_accuracy: 0.9581
    healthy_accuracy: 0.6553
    ambiguous_share: 0.0
    failure_rate: 0.004491
    mean_fold_auc: 0.9321
    fold_aucs:
    - 0.9276
    - 0.9616
    - 0.9207
    - 0.9357
    - 0.9151
    times_mean_pd_below_minus_100_percent_equity: 15.3
