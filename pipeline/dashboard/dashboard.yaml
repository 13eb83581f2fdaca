# The dashboard, as design.py reads it. Every `label` and `title` is translated.
# A dataset is sql/dashboard/NAME.sql. A column or a metric means the same in each dataset that has it.

title: Bankruptcy risk

columns:
  company: {label: Company}
  company_id: {label: KRS or other id}
  name: {label: Company}
  sector: {label: Sector}
  region: {label: Voivodeship}
  size: {label: Size}
  standing: {label: Status}
  grade: {label: Grade}
  rating: {label: Grade}
  rating_before: {label: Before}
  rating_after: {label: After}
  basis: {label: Basis}
  register: {label: Standing}
  confidence: {label: Confidence}
  verdict: {label: "The models' vote"}
  pd_1y: {label: Risk, kind: probability}
  year: {label: Year}
  day: {label: Day, kind: day}
  period: {label: Period to}
  period_end: {label: Period to, kind: day}
  form: {label: Form}
  causes: {label: Why}
  cause: {label: Cause}
  reason: {label: Main reason}
  place: {label: No., kind: count}
  ratio: {label: Ratio}
  shown: {label: Value}
  effect: {label: Effect}
  fact: {label: Event}
  sales: {label: Sales, kind: count}
  net_profit: {label: Net profit, kind: count}
  total_assets: {label: Assets, kind: count}
  total_liabilities: {label: Liabilities, kind: count}
  equity: {label: Equity, kind: count}
  portfolio: {label: Portfolio}
  exposure: {label: Exposure, kind: count}
  expected_exposure_failing: {label: Expected to fail, kind: count}
  exposure_past_due: {label: Past due, kind: count}
  days_past_due: {label: Days late, kind: count}
  band: {label: Days late}
  credit_limit: {label: Limit, kind: count}
  excess: {label: Excess, kind: count}
  group_name: {label: Group}
  month: {label: Month}
  gravity: {label: Severity, kind: count}
  run_id: {label: Run}
  files_found: {label: Files found, kind: count}
  files_loaded: {label: Files loaded, kind: count}
  files_rejected: {label: Files rejected, kind: count}
  companies: {label: Companies, kind: count}
  check_name: {label: Check}
  has_passed: {label: Passed, kind: flag}
  severity: {label: Severity}
  outcome: {label: Outcome}
  code: {label: Code}
  meaning: {label: Problem in the inputs}

# One without a label only orders things. Superset would draw it if it had one.
metrics:
  rows: {label: Companies, sql: count(*)}
  times: {label: Times, sql: count(*)}
  rated: {label: Companies rated, sql: count(*) filter (where is_rated)}
  rated_then: {label: Companies rated, sql: sum(graded)}
  watched: {label: On the watchlist, sql: count(*) filter (where is_watched)}
  in_proceedings: {label: In proceedings, sql: count(*) filter (where is_in_proceedings)}
  listed: {label: On the watchlist, sql: count(distinct company_id)}
  mean_risk: {label: Mean risk, sql: avg(pd_1y), kind: probability}
  median_risk: {label: Median risk, sql: percentile_cont(0.5) within group (order by pd_1y), kind: probability}
  rank: {sql: min(grade_rank)}
  changed: {label: Changes, sql: count(*)}
  downgrades: {label: Downgrades, sql: count(*) filter (where grade_move = 'downgrade')}
  upgrades: {label: Upgrades, sql: count(*) filter (where grade_move = 'upgrade')}
  failures: {label: New proceedings, sql: count(*) filter (where has_failed)}
  own_risk: {label: Failure within a year, sql: max(pd_1y), kind: probability}
  own_later_risk: {label: Within three years, sql: max(pd_3y), kind: probability}
  own_percentile: {label: Peer percentile, sql: max(peer_percentile)}
  riskiest: {sql: "coalesce(max(pd_1y), 0)"}
  total_sales: {label: Sales, sql: sum(sales)}
  total_profit: {label: Net profit, sql: sum(net_profit)}
  total_equity: {label: Equity, sql: sum(equity)}
  total_exposure: {label: Exposure, sql: sum(exposure)}
  total_past_due: {label: Past due, sql: sum(exposure_past_due)}
  band_order: {sql: min(band_rank)}
  expected: {label: Expected to fail, sql: sum(expected_exposure_failing)}
  weighted_risk:
    label: Weighted risk
    sql: sum(expected_exposure_failing) / nullif(sum(greatest(exposure, 0)) filter (where pd_1y is not null), 0)
    kind: probability
  exposure_failed_or_closed: {label: In proceedings or closed, sql: "coalesce(sum(exposure) filter (where is_failed_or_closed), 0)"}
  exposure_unrated: {label: Without a probability, sql: "coalesce(sum(exposure) filter (where is_unrated), 0)"}
  published_day: {label: Ratings as of, sql: max(day) filter (where is_current), kind: day}
  current_statements: {label: Statements, sql: max(statements) filter (where is_current)}
  current_rejected: {label: Files rejected, sql: max(files_rejected) filter (where is_current)}
  checks_failed: {label: Checks not passed, sql: count(*) filter (where not has_passed)}
  with_risk: {label: With a risk, sql: sum(statements_with_probability) / sum(statements), kind: share}
  with_vote: {label: With a vote, sql: sum(statements_with_vote) / sum(statements), kind: share}
  totals_off: {label: Totals off, sql: sum(statements_not_adding_up) / sum(statements), kind: share}
  all_statements: {label: Statements, sql: sum(statements)}

# A filter reaches the charts of its tabs. One that has `first_by` always holds one value: at first, the highest.
filters:
  sector: {dataset: ratings, tabs: [overview, watchlist, portfolio]}
  region: {dataset: ratings, tabs: [overview, watchlist, portfolio]}
  size: {dataset: ratings, tabs: [overview, watchlist, portfolio]}
  company: {dataset: company, tabs: [company], first_by: riskiest}
  portfolio: {dataset: portfolio, tabs: [portfolio], first_by: total_exposure}

# Rows of charts, whose widths add up to 12. In `order`, a leading minus means descending.
tabs:
  overview:
    title: Overview
    rows:
      - - {kind: figure, dataset: runs, metrics: [published_day]}
        - {kind: figure, dataset: ratings, metrics: [rated]}
        - {kind: figure, dataset: ratings, metrics: [mean_risk]}
        - {kind: figure, dataset: ratings, metrics: [median_risk]}
        - {kind: figure, dataset: ratings, metrics: [watched]}
        - {kind: figure, dataset: ratings, metrics: [in_proceedings]}
      - - {title: Rated companies by grade, kind: columns, dataset: ratings, columns: [grade], metrics: [rows], where: is_rated, order: [rank], width: 6}
        - {title: "Mean risk, by the year of the statement", kind: line, dataset: years, columns: [year], metrics: [mean_risk], width: 6}
      - - {title: Rated companies by grade over time, kind: stacks, dataset: months, columns: [month, grade], metrics: [rated_then], width: 12}
      - - {title: Mean probability of failure by sector, kind: bars, dataset: ratings, columns: [sector], metrics: [mean_risk], where: is_rated, width: 6, height: 60}
        - {title: Mean probability of failure by voivodeship, kind: bars, dataset: ratings, columns: [region], metrics: [mean_risk], where: is_rated, width: 6, height: 60}
      - - {title: Sizes, kind: table, dataset: ratings, columns: [size], metrics: [rated, mean_risk, median_risk], where: is_rated, width: 6, height: 36}
        - {title: Who is rated, kind: table, dataset: ratings, columns: [standing], metrics: [rows], width: 6, height: 36}

  watchlist:
    title: Watchlist and changes
    rows:
      - - {kind: figure, dataset: causes, metrics: [listed], width: 3}
        - {title: Downgrades in 90 days, kind: figure, dataset: changes, metrics: [downgrades], width: 3}
        - {title: Upgrades in 90 days, kind: figure, dataset: changes, metrics: [upgrades], width: 3}
        - {title: New proceedings in 90 days, kind: figure, dataset: changes, metrics: [failures], width: 3}
      - - {title: Why they are on the watchlist, kind: bars, dataset: causes, columns: [cause], metrics: [listed], width: 6, height: 34}
        - {title: Changes in 90 days by cause, kind: bars, dataset: changes, columns: [cause], metrics: [changed], width: 6, height: 34}
      - - {title: Watchlist, kind: table, dataset: watchlist, columns: [name, company_id, sector, rating, pd_1y, causes, reason, register], where: pd_1y is not null, order: [-pd_1y, company_id], width: 12, height: 64, is_long: true}
      - - {title: "On the watchlist without a probability, by the latest event", kind: table, dataset: watchlist, columns: [day, name, company_id, sector, rating, causes, register], where: pd_1y is null, order: [-gravity, company_id], width: 12, height: 48, is_long: true}
      - - {title: Latest changes, kind: table, dataset: changes, columns: [day, name, company_id, sector, rating_before, rating_after, cause, register], order: [-day, -gravity, company_id], width: 12, height: 64, is_long: true}

  company:
    title: Company
    rows:
      - - {title: Rating, kind: table, dataset: company, columns: [company, sector, size, region, rating, basis, register, confidence, verdict, period_end], width: 12, height: 18}
      - - {kind: figure, dataset: company, metrics: [own_risk], width: 4}
        - {kind: figure, dataset: company, metrics: [own_later_risk], width: 4}
        - {kind: figure, dataset: company, metrics: [own_percentile], width: 4}
      - - {title: Reasons, kind: table, dataset: reasons, columns: [place, ratio, shown, effect], order: [place], width: 7, height: 30}
        - {title: Timeline, kind: table, dataset: timeline, columns: [day, fact], order: [-day], width: 5, height: 30}
      - - {title: "Probability of failure within a year, by statement", kind: line, dataset: statements, columns: [period], metrics: [own_risk], width: 6}
        - {title: "Sales, profit and equity", kind: columns, dataset: statements, columns: [period], metrics: [total_sales, total_profit, total_equity], width: 6}
      - - {title: Statements, kind: table, dataset: statements, columns: [period_end, form, sales, net_profit, total_assets, total_liabilities, equity, pd_1y], order: [-period_end], width: 12, height: 36}

  portfolio:
    title: Portfolio
    rows:
      - - {kind: figure, dataset: portfolio, metrics: [rows]}
        - {kind: figure, dataset: portfolio, metrics: [total_exposure]}
        - {kind: figure, dataset: portfolio, metrics: [weighted_risk]}
        - {kind: figure, dataset: portfolio, metrics: [expected]}
        - {kind: figure, dataset: portfolio, metrics: [exposure_failed_or_closed]}
        - {kind: figure, dataset: portfolio, metrics: [exposure_unrated]}
      - - {title: Exposure by grade, kind: bars, dataset: portfolio, columns: [grade], metrics: [total_exposure], order: [rank], width: 6, height: 52}
        - {title: Exposure by sector, kind: table, dataset: portfolio, columns: [sector], metrics: [total_exposure, rows, weighted_risk], width: 6, height: 52}
      - - {title: Exposure by grade over time, kind: stacks, dataset: balances, columns: [month, grade], metrics: [total_exposure], width: 6}
        - {title: Ageing, kind: bars, dataset: ageing, columns: [band], metrics: [total_exposure], order: [band_order], width: 6}
      - - {title: Largest groups, kind: table, dataset: portfolio, columns: [group_name], metrics: [total_exposure, total_past_due, rows], where: group_name is not null, width: 5}
        - {title: Over their limit, kind: table, dataset: portfolio, columns: [company_id, name, rating, credit_limit, exposure, excess], where: is_over_limit, order: [-excess], width: 7}
      - - {title: Most at stake, kind: table, dataset: portfolio, columns: [name, company_id, sector, rating, pd_1y, exposure, exposure_past_due, days_past_due, expected_exposure_failing, register], order: [-gravity, company_id], width: 12, height: 64, is_long: true}

  quality:
    title: Data quality
    rows:
      - - {kind: figure, dataset: runs, metrics: [current_statements], width: 3}
        - {kind: figure, dataset: coverage, metrics: [with_risk], width: 3}
        - {kind: figure, dataset: runs, metrics: [current_rejected], width: 3}
        - {kind: figure, dataset: checks, metrics: [checks_failed], width: 3}
      - - {title: How far statements can be scored, kind: table, dataset: coverage, columns: [form], metrics: [all_statements, with_risk, with_vote, totals_off], width: 6, height: 32}
        - {title: Problems in the inputs, kind: table, dataset: issues, columns: [meaning, code, severity], metrics: [times], width: 6, height: 32}
      - - {title: "The gate's checks", kind: table, dataset: checks, columns: [check_name, severity, outcome], order: [has_passed, check_name], width: 6, height: 80}
        - {title: Latest runs, kind: table, dataset: runs, columns: [day, standing, files_found, files_loaded, files_rejected, companies], order: [-run_id], width: 6, height: 80}
