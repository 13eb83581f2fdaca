# The dashboard, as design.py reads it. Every `label`, `title`, `note` and `at_first` is translated.
# A dataset is sql/dashboard/NAME.sql. A column or a metric means the same in each dataset that has it.

title: Bankruptcy risk

columns:
  company: {label: Company}
  company_id: {label: KRS or other id}
  name: {label: Company}
  nip: {label: NIP}
  link: {label: Details}
  heading: {label: Ratings as of}
  filer: {label: Filed by}
  learnt_on: {label: Known since, kind: day}
  began: {label: Day}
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
  pd_3y: {label: Within three years, kind: probability}
  peer_percentile: {label: Peer percentile, kind: count}
  remark: {label: Fact}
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
  counted: {label: Companies, sql: sum(companies)}
  rated: {label: Companies rated, sql: "coalesce(sum(companies) filter (where is_rated), 0)"}
  watched: {label: On the watchlist, sql: "coalesce(sum(companies_watched), 0)"}
  in_proceedings: {label: In proceedings, sql: "coalesce(sum(companies) filter (where is_in_proceedings), 0)"}
  mean_risk: {label: Mean risk, sql: sum(total_pd_1y) / sum(risks), kind: probability}
  median_risk: {label: Median risk, sql: percentile_cont(0.5) within group (order by pd_1y), kind: probability}
  rank: {sql: min(grade_rank)}
  changed: {label: Changes, sql: count(*)}
  downgrades: {label: Downgrades, sql: count(*) filter (where grade_move = 'downgrade')}
  upgrades: {label: Upgrades, sql: count(*) filter (where grade_move = 'upgrade')}
  failures: {label: New proceedings, sql: count(distinct company_id)}
  own_risk: {label: Failure within a year, sql: max(pd_1y), kind: probability}
  total_sales: {label: Sales, sql: sum(sales)}
  total_profit: {label: Net profit, sql: sum(net_profit)}
  total_equity: {label: Equity, sql: sum(equity)}
  total_exposure: {label: Exposure, sql: sum(exposure)}
  total_change: {label: Since the balance before, sql: sum(exposure_change), kind: change}
  total_past_due: {label: Past due, sql: sum(exposure_past_due)}
  band_order: {sql: min(band_rank)}
  expected: {label: Expected to fail, sql: sum(expected_exposure_failing)}
  weighted_risk:
    label: Weighted risk
    sql: sum(expected_exposure_failing) / nullif(sum(greatest(exposure, 0)) filter (where pd_1y is not null), 0)
    kind: probability
  exposure_worst: {label: Two worst grades or proceedings, sql: "coalesce(sum(exposure) filter (where is_worst), 0)"}
  exposure_failed_or_closed: {label: In proceedings or closed, sql: "coalesce(sum(exposure) filter (where is_failed_or_closed), 0)"}
  exposure_unrated: {label: Without a probability, sql: "coalesce(sum(exposure) filter (where is_unrated), 0)"}
  current_statements: {label: Statements, sql: max(statements) filter (where is_current)}
  current_rejected: {label: Files rejected, sql: max(files_rejected) filter (where is_current)}
  checks_failed: {label: Checks not passed, sql: count(*) filter (where not has_passed)}
  with_risk: {label: With a risk, sql: sum(statements_with_probability) / sum(statements), kind: share}
  with_vote: {label: With a vote, sql: sum(statements_with_vote) / sum(statements), kind: share}
  totals_off: {label: Totals off, sql: sum(statements_not_adding_up) / sum(statements), kind: share}
  all_statements: {label: Statements, sql: sum(statements)}

# A filter reaches the charts of its tabs. One that has `first_by` or `at_first` always holds one value:
# to begin with, the highest by that metric, or that very value.
filters:
  sector: {dataset: ratings, tabs: &segmented [overview, riskiest, watchlist, changes, portfolio, counterparties]}
  region: {dataset: ratings, tabs: *segmented}
  size: {dataset: ratings, tabs: *segmented}
  company: {dataset: companies, tabs: [company], at_first: the riskiest company}
  portfolio: {dataset: portfolios, tabs: [portfolio, counterparties], first_by: total_exposure}

heading: {title: Ratings as of, kind: heading, dataset: publication, columns: [heading], width: 12, height: 6}

# Rows of charts, whose widths add up to 12. Under 3, a title does not fit a screen of 1280 pixels.
# Each chart costs Superset over a tenth of a second, so a tab keeps to about ten.
# In `order`, a leading minus means descending. A list of companies begins with `link`.
tabs:
  overview:
    title: Overview
    rows:
      - - {kind: figure, dataset: ratings, metrics: [rated]}
        - {kind: figure, dataset: ratings, metrics: [mean_risk]}
        - {kind: figure, dataset: ratings, metrics: [watched]}
        - {kind: figure, dataset: ratings, metrics: [in_proceedings]}
      - - {title: Rated companies by grade, kind: columns, dataset: ratings, columns: [grade], metrics: [counted], where: is_rated, order: [rank], width: 6}
        - {title: "Mean risk, by the year of the statement", kind: line, dataset: years, columns: [year], metrics: [mean_risk], width: 6}
      - - {title: Rated companies by grade over time, kind: stacks, dataset: months, columns: [month, grade], metrics: [counted], width: 12}
      - - {title: Mean probability of failure by sector, kind: table, dataset: ratings, columns: [sector], metrics: [mean_risk, counted], where: is_rated, width: 6, height: 72}
        - {title: Mean probability of failure by voivodeship, kind: table, dataset: ratings, columns: [region], metrics: [mean_risk, counted], where: is_rated, width: 6, height: 72}
      - - {title: Sizes, kind: table, dataset: ratings, columns: [size], metrics: [counted, mean_risk], where: is_rated, width: 6, height: 36}
        - {title: Who is rated, kind: table, dataset: ratings, columns: [standing], metrics: [counted], width: 6, height: 36}

  riskiest:
    title: Ranking
    rows:
      - - {title: The riskiest companies, kind: table, dataset: riskiest, columns: [link, name, company_id, sector, rating, pd_1y, reason, register], order: [-pd_1y, company_id], width: 12, height: 88, is_long: true}
      - - {title: Median risk by size, kind: table, dataset: risks, columns: [size], metrics: [rows, median_risk], has_total: true, width: 12, height: 36}

  watchlist:
    title: Watchlist
    rows:
      - - {kind: figure, dataset: ratings, metrics: [watched]}
        - {title: Why they are on the watchlist, kind: table, dataset: causes, columns: [cause], metrics: [rows], width: 9, height: 40}
      - - {title: Watchlist, kind: table, dataset: watchlist, columns: [link, name, company_id, sector, rating, pd_1y, causes, reason, register], where: pd_1y is not null, order: [-pd_1y, company_id], width: 12, height: 88, is_long: true}
      - - {title: "On the watchlist without a probability, by the latest event", kind: table, dataset: watchlist, columns: [link, day, name, company_id, sector, rating, causes, register], where: pd_1y is null, order: [-gravity, company_id], width: 12, height: 72, is_long: true}

  changes:
    title: Changes
    note: >-
      Downgrades and upgrades leave out overrides and changes of method. Proceedings count from the day on which they
      became known, however long before that they began.
    rows:
      - - {title: Downgrades in 90 days, kind: figure, dataset: changes, metrics: [downgrades], width: 4}
        - {title: Upgrades in 90 days, kind: figure, dataset: changes, metrics: [upgrades], width: 4}
        - {title: Proceedings made known in 90 days, kind: figure, dataset: proceedings, metrics: [failures], width: 4}
      - - {title: Changes in 90 days by cause, kind: table, dataset: changes, columns: [cause], metrics: [changed, downgrades, upgrades], width: 12, height: 32}
      - - {title: Latest changes, kind: table, dataset: changes, columns: [link, day, name, company_id, sector, rating_before, rating_after, cause, register], order: [-day, -gravity, company_id], width: 12, height: 72, is_long: true}
      - - {title: New proceedings, kind: table, dataset: proceedings, columns: [link, learnt_on, name, company_id, sector, fact, began], order: [-learnt_on, company_id], width: 12, height: 60, is_long: true}

  company:
    title: Company
    note: In the filter, type a KRS number or a NIP without spaces, or part of a name, with or without Polish letters.
    rows:
      - - {title: Company, kind: table, dataset: company, columns: [name, company_id, nip, sector, size, region], width: 12, height: 18}
      - - {title: Rating, kind: table, dataset: company, columns: [rating, pd_1y, pd_3y, peer_percentile, basis, confidence, verdict, period_end], width: 12, height: 20}
      - - {title: What is known, kind: table, dataset: standing, columns: [remark, link], order: [place], width: 7, height: 32}
        - {title: Timeline, kind: table, dataset: timeline, columns: [day, fact], order: [-day], width: 5, height: 32}
      - - {title: Reasons, kind: table, dataset: reasons, columns: [place, ratio, shown, effect], order: [place], width: 12, height: 24}
      - - {title: "Probability of failure within a year, by statement", kind: line, dataset: statements, columns: [period], metrics: [own_risk], width: 6}
        - {title: "Sales, profit and equity", kind: columns, dataset: statements, columns: [period], metrics: [total_sales, total_profit, total_equity], width: 6}
      - - {title: Statements, kind: table, dataset: statements, columns: [period_end, filer, form, sales, net_profit, total_assets, total_liabilities, equity, pd_1y], order: [-period_end], width: 12, height: 44}

  portfolio:
    title: Portfolio
    note: Exposure is net of what you owe to customers, except in the chart over time.
    rows:
      - - {kind: figure, dataset: portfolio, metrics: [total_exposure], width: 4}
        - {kind: figure, dataset: balances, metrics: [total_change], width: 4}
        - {kind: figure, dataset: portfolio, metrics: [exposure_worst], width: 4}
      - - {title: Totals, kind: table, dataset: portfolio, metrics: [rows, weighted_risk, expected, exposure_failed_or_closed, exposure_unrated], width: 12, height: 17}
      - - {title: What changed since the night before, kind: table, dataset: news, columns: [link, name, company_id, fact, exposure], order: [-exposure], width: 12, height: 60, is_long: true}
      - - {title: Exposure by grade, kind: table, dataset: portfolio, columns: [grade], metrics: [total_exposure, rows], order: [rank], width: 5, height: 60}
        - {title: Exposure by sector, kind: table, dataset: portfolio, columns: [sector], metrics: [total_exposure, rows, weighted_risk], width: 7, height: 60}
      - - {title: Exposure by grade over time, kind: stacks, dataset: balances, columns: [month, grade], metrics: [total_exposure], where: is_last_of_month, width: 8}
        - {title: Ageing, kind: table, dataset: ageing, columns: [band], metrics: [total_exposure], order: [band_order], width: 4}

  counterparties:
    title: Counterparties
    rows:
      - - {title: Most at stake, kind: table, dataset: counterparties, columns: [link, name, company_id, rating, pd_1y, exposure, exposure_past_due, days_past_due, expected_exposure_failing, register], order: [-gravity, company_id], width: 12, height: 88, is_long: true}
      - - {title: Over their limit, kind: table, dataset: counterparties, columns: [link, name, company_id, rating, credit_limit, exposure, excess], where: is_over_limit, order: [-excess], width: 12, height: 60, is_long: true}
      - - {title: Largest groups, kind: table, dataset: portfolio, columns: [group_name], metrics: [total_exposure, total_past_due, rows], where: group_name is not null, width: 12, height: 54, is_long: true}

  quality:
    title: Data quality
    rows:
      - - {kind: figure, dataset: runs, metrics: [current_statements]}
        - {kind: figure, dataset: coverage, metrics: [with_risk]}
        - {kind: figure, dataset: runs, metrics: [current_rejected]}
        - {kind: figure, dataset: checks, metrics: [checks_failed]}
      - - {title: How far statements can be scored, kind: table, dataset: coverage, columns: [form], metrics: [all_statements, with_risk, with_vote, totals_off], width: 12, height: 30}
      - - {title: Problems in the inputs, kind: table, dataset: issues, columns: [meaning, code, severity], metrics: [times], width: 12, height: 32}
      - - {title: "The gate's checks", kind: table, dataset: checks, columns: [check_name, severity, outcome], order: [has_passed, check_name], width: 12, height: 80}
      - - {title: Latest runs, kind: table, dataset: runs, columns: [day, standing, files_found, files_loaded, files_rejected, companies], order: [-run_id], width: 12, height: 40}
