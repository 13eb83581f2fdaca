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
intercept: -4.941
terms:
  equity_to_assets:
    curve:
      -5.8: 2.473
      -2.4: 2.064
      -0.48: 1.629
      0.033: 1.192
      0.26: 1.012
      0.52: 0.538
      0.76: 0.063
      0.91: 0.0
      1.0: 0.0
    typical: 0.740902
  result_after_write_offs_to_assets:
    curve:
      -3.5: 2.108
      -1.0: 2.08
      -0.42: 1.88
      -0.12: 1.254
      0.0025: 0.35
      0.057: 0.08
      0.15: 0.0
      0.9: 0.0
    otherwise: return_on_assets
    typical: 0.479899
  liabilities_to_sales:
    curve:
      0.0: 0.0
      0.13: 0.0
      0.25: 0.023
      0.48: 0.236
      0.96: 0.685
      2.3: 0.964
      6.9: 1.086
      120.0: 1.747
    typical: 0.259432
  return_on_assets:
    curve:
      -3.5: 0.69
      -0.4: 0.69
      -0.12: 0.597
      0.0031: 0.201
      0.056: 0.0
      0.92: 0.0
    typical: 0.215514
  quick_assets_to_liabilities:
    curve:
      0.0014: 0.255
      0.045: 0.251
      0.11: 0.23
      0.25: 0.219
      0.53: 0.007
      1.0: 0.0
      140.0: 0.0
    stand_in: 0.057
    typical: 0.0796958
  log_assets:
    curve:
      1.1: 0.897
      2.9: 0.897
      3.5: 0.674
      4.0: 0.674
      4.5: 0.247
      5.0: 0.182
      5.4: 0.164
      6.6: 0.0
    typical: 0.582168
  sales_growth:
    curve:
      -0.82: 0.784
      -0.48: 0.775
      -0.31: 0.713
      -0.12: 0.271
      0.037: -0.183
      0.19: -0.468
      0.36: -0.6
      0.64: -0.64
      3.6: -0.71
    missing: 0.0
    fade: sales_growth_weight
    typical: 0.0
distressed:
  above: -2.5833887244073366
probability:
  sample_rate: 0.07021517553793885
refines: 5839a17c8ab715e6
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
    equity_to_assets: equity / total_assets [316d082a]
    result_after_write_offs_to_assets: lesser(profit_on_sales, net_profit + total_assets / 10) / total_assets [e684a1fd]
    return_on_assets: net_profit / total_assets [d9304e69]
    liabilities_to_sales: total_liabilities / sales [a013fafb]
    quick_assets_to_liabilities: (current_assets - inventory) / total_liabilities [060edd05]
    log_assets: log10(total_assets / 1000) [60ad92a2]
    sales_growth: sales / prior_sales - 1 [e5cf3d78]
    sales_growth_weight: ramp(prior_sales, 100000, 1000000) * ramp(days_compared, 90, 270) [a45a353a]
  validation:
    method: 5 folds of poland_1y_core.csv
    statements: 4415
    failures: 310
    coverage: 1.0
    auc: 0.8418
    auc_low: 0.8178
    auc_high: 0.8658
    ks: 0.546
    average_precision: 0.3661
    failed_accuracy: 0.6871
    healthy_accuracy: 0.846
    ambiguous_share: 0.0
    failure_rate: 0.07022
    mean_fold_auc: 0.8422
    fold_aucs:
    - 0.8599
    - 0.8766
    - 0.7926
    - 0.8492
    - 0.8326
    times_mean_pd_below_minus_100_percent_equity: 27.7
    with_the_year_before:
      statements: 4335
      failures: 235
      mean_fold_auc: 0.8273
      mean_fold_auc_without_growth: 0.8127
  further_validation:
  - method: 5 folds of slovakia_1y.csv.gz
    statements: 38189
    failures: 191
    coverage: 1.0
    auc: 0.9164
    auc_low: 0.8982
    auc_high: 0.9347
    ks: 0.6745
    average_precision: 0.1032
    failed_accuracy: 0.9634
    healthy_accuracy: 0.5906
    ambiguous_share: 0.0
    failure_rate: 0.005001
    mean_fold_auc: 0.9192
    fold_aucs:
    - 0.9221
    - 0.9446
    - 0.9038
    - 0.9253
    - 0.8999
    times_mean_pd_below_minus_100_percent_equity: 18.7
