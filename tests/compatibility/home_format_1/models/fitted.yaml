id: fitted_scorecard
name: Scorecard, fitted on the home
family: fitted
evidence: fitted
horizon_years: 1
requires:
- sales
- net_profit
terms:
  operating_margin:
    bins:
      -0.0654: 0.0
      0.0128: 259.29383121
      0.0341: 322.59531049
      0.0771: 350.456961
      0.0861: 351.95605339
      .inf: 499.61953314
    missing: 473.96774241
    typical: 369.187
  net_margin:
    bins:
      -0.146: 0.0
      -0.0787: 18.60569532
      -0.0136: 144.9295621
      0.000284: 154.32522726
      0.0352: 176.54118907
      .inf: 271.42717092
    missing: 272.85961742
    typical: 204.643
  financial_cost_cover:
    bins:
      -2.43: 0.0
      0.273: 60.56355101
      3.58: 167.31708658
      9.21: 209.38719235
      33.3: 209.82169407
      .inf: 227.52084944
    missing: 175.80064373
    typical: 165.639
distressed:
  below: 532.8660693191686
probability:
  intercept: -1.8879310373114495
  slope: -0.0054080307356012495
fitted:
  method: scorecard
  data:
    origin: the home
    digest: fa1df1e1eb44d3cd
    statements: 6063
    failures: 51
    first_year: 2021
    last_year: 2025
    failure: bankruptcy
    outcomes_until: '2026-11-10'
  settings:
    max_terms: 12
    max_bins: 8
    min_information_value: 0.1
    min_gini: 0.1
    max_correlation: 0.8
    max_vif: 5.0
    significance: 0.05
    folds: 0
    seed: 0
  statistics:
    candidates: 63
    pseudo_r_squared: 0.2242
    likelihood_ratio: 132.056
    p_value: 1.95e-28
    variables:
      operating_margin:
        share_of_points: 0.5
        information_value: 2.1
        gini: 0.689
        vif: 2.37
        coefficient: -0.627339
        standard_error: 0.171757
        p_value: 0.00026
      net_margin:
        share_of_points: 0.273
        information_value: 1.85
        gini: 0.681
        vif: 2.62
        coefficient: -0.40798
        standard_error: 0.204579
        p_value: 0.0461
      financial_cost_cover:
        share_of_points: 0.228
        information_value: 1.55
        gini: 0.613
        vif: 1.77
        coefficient: -0.363596
        standard_error: 0.15103
        p_value: 0.0161
  validation: null
