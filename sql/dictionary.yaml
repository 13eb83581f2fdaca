# The comments of the published database, and the text of docs/reference/tables.md.
# A table made by a file takes that file's first line. Lines and ratios are described in the catalogue.

tables:
  ratios: >-
    One row per company and period: every ratio, with flows annualised and stand-ins for absent lines.
    NULL where a ratio cannot be worked out.
  model_scores: One row per company and period, a column a model. `scores` is the same, a row a model.
  scores: One row per company, period and model.
  models: One row per model in the catalogue.
  model_terms: One row per weight, bin, category or curve's point of a model.
  ratio_definitions: One row per ratio.
  portfolio_notices: One row per thing to know about how a portfolio's files, or another snapshot, stand now.
  master_scale: One row per grade.
  rating_rules: One row per rule that is on, with the grade that it sets.

# The columns that tell a table's rows apart. None is ever NULL. PostgreSQL gets them as primary keys.
keys:
  runs: [run_id]
  checks: [run_id, suite, check_name]
  events: [company_id, event_date, event]
  companies: [company_id]
  statements: [company_id, period_end]
  statement_sources: [company_id, period_end, part, turn]
  missing_filings: [company_id, period_end]
  models: [model_id]
  model_terms: [model_id, row_in_model]
  ratio_definitions: [ratio]
  ratios: [company_id, period_end]
  model_scores: [company_id, period_end]
  scores: [company_id, period_end, model_id]
  votes: [company_id, period_end]
  probabilities: [company_id, period_end]
  warning_signs: [company_id, period_end]
  master_scale: [grade]
  rating_rules: [rule]
  input_issues: [issue_number]
  rating_reasons: [company_id, place]
  ratings: [company_id]
  rating_history: [company_id, run_id]
  rating_changes: [company_id, run_id]
  risk_by_sector: [sector]
  risk_by_region: [voivodeship]
  risk_by_size: [size_class]
  risk_by_year: [year]
  watchlist_causes: [company_id, place]
  watchlist: [company_id]
  grade_migration: [grade_before, grade_after]
  data_coverage: [year, form]
  proceedings: [company_id, event]
  predecessors: [company_id, predecessor_id]
  company_index: [search_text]
  grades_by_segment: [sector, voivodeship, size_class, status, grade]
  years_by_segment: [sector, voivodeship, size_class, year]
  exposure_by_segment: [portfolio, balance_on, sector, voivodeship, size_class, grade]
  portfolio: [portfolio, company_id]
  portfolio_risk: [portfolio]
  portfolio_ageing: [portfolio, company_id, band]
  portfolio_history: [portfolio, balance_on, company_id]
  portfolio_loads: [portfolio, run_id, source]
  portfolio_notices: [notice_number]
  portfolio_flags: [portfolio, company_id, code, flag_subject]
  write_downs: [portfolio, company_id]
  write_down_parts: [portfolio, company_id, band]
  alerts: [run_id, alert_number]
  statement_items: [company_id, period_end, code]
  item_definitions: [code]
  changed_companies: [run_id, company_id]
  ratings_monthly: [company_id, month_end]
  grades_by_month: [month_end, sector, voivodeship, size_class, status, grade]

# `column` holds in every table, unless `table.column` says otherwise.
columns:
  # Companies
  company_id: The KRS number as ten characters; else the NIP; else the id as it was given.
  name: The company's name.
  krs: The KRS number.
  nip: The tax number.
  legal_form: The legal form, such as `sp. z o.o.` or `S.A.`; read from the name where no input states it.
  pkd: The main PKD code, without dots. A company table outranks the register, and the register a filing's first code.
  pkd_version: The PKD list, 2007 or 2025, where known.
  sector: The sector, from the PKD code; the same under both lists.
  sector_group: >-
    The NBP's group: `industry`, `construction`, `trade`, `transport` or `other_services`.
    NULL for the sectors that its study leaves out.
  size_class: >-
    `micro`, `small`, `medium` or `large`: the greater of a year's sales and total assets is up to 9, 45
    or 220 million złoty, or more.
  voivodeship: The voivodeship of the seat.
  registered_on: The day of registration in KRS.
  exporter_class: "`non_exporter`, `exporter` or `specialised_exporter`, from a company table."
  ownership: "`domestic` or `foreign`, from a company table."
  predecessor_id: The company that was transformed into this one. It may be known only by this number.
  successor_id: The company that this one was transformed into.
  closed_on: The day it ceased to exist under this number, by striking off or transformation.
  is_outside_register: Whether the list of VAT payers was asked about its NIP, and gives no KRS number, as for a sole trader.
  proceedings_in_name: >-
    `bankruptcy`, `restructuring` or `liquidation`, if the latest name ends so and no event says more.

  # Statements
  period_start: The first day of the period.
  period_end: The last day of the period.
  year: The year in which the period ends.
  known_on: >-
    The day of publication, or of filing by the register. Without either, the later of the day of preparation and the legal deadline,
    but not after the day the file was read.
  prepared_on: The day the statement was prepared.
  published_on: The day of publication, where an input gives it.
  filed_on: The day the period's statement was first filed, where the register or an input gives it.
  filing_delay_days: Days from the legal deadline to the first filing; 0 if it was on time, NULL if unknown.
  missing_filings.period_end: The last day of the period; 31 December where the register gives only a year.
  form: "`full`, `small`, `micro`, `non_profit`, or `table` for a row of a table."
  source: The file's path, then `!` and the member's name for each archive around it.
  row_number: The row of a table input, as an editor numbers it.
  document_id: The SHA-256 of the file's bytes; for a table read with options, of those and the options.
  implied_sales: What a filing's costs and profit make its sales, where it left them at zero.
  implied_pretax_profit: What a filing's revenues and costs make its profit before tax, where it left its result at zero.
  part: "`balance` for the balance sheet, `results`, or `market` for the market value."
  turn: The order in which the sources of a part are used. A later one gives only the lines still lacking.
  balance_gap: By how much the balance sheet fails to add up, in złoty; 0 within rounding.
  results_gap: By how much the profit and loss account fails to add up, in złoty; 0 within rounding.
  average_headcount: The year's average employment, in full-time posts. XML filings give it from 2025 on.
  is_subject_to_audit: >-
    Whether the filing says that the law requires its audit, from 2025 on. It does not show a voluntary audit,
    or the opinion.

  # Filed lines
  statement: "`balance`, `results`, `cash_flow` or `equity_changes`."
  statement_items.code: The layout and the schema's element, such as `BilansJednostkaMala/Aktywa_B_I`.
  statement_items.amount: In złoty. Some filers write costs as negatives, which only `statements` puts right.
  item_definitions.code: The layout and the schema's element.
  item_definitions.form: >-
    The form that defines it: `full`, `small`, `micro` or `non_profit`. A filing may use a larger form's statements.
  label: Its name in Polish.
  parent_code: The line that it is a part of.
  item_definitions.position: Its place in the forms. NULL if they do not define it.
  is_filers_own: Whether a filer added the line. Its title is free text, and is not kept.

  # Events
  event_date: The day of the event.
  event: >-
    A failure: `bankruptcy`, `restructuring` or `dismissed` (for lack of assets). A warning: `petition`,
    `arrangement_revoked`, `enforcement`, `curator`, `suspension` or `liquidation`. Or `merger`,
    `transformation` or `struck_off`.
  events.known_on: The day the register showed it; else the day of the event.
  ended_on: The day the proceedings ended, if they have.

  # Scores
  is_empty: The statement has no assets, sales, result or large debts, so no model scores it.
  absent_flags: A bit for each absent line or short history. `scores` spells them out. Not a stable format.
  plus_flags: A bit for each numerator above zero, which gives a ratio without a value its side. Not a stable format.
  minus_flags: The same for each numerator below zero.
  zero_flags: A bit for each divisor that is zero or less. `scores` spells them out. Not a stable format.
  model_id: The model's id in `models`.
  score: The model's score. NULL when `basis` gives a reason.
  pd: The probability of failure within the model's horizon, if it gives one. The shipped later years' are for that year alone.
  zone: The band that the score falls in, as the model's authors name it.
  scores.verdict: "`distressed`, `grey` or `healthy`. NULL for a model that gives only points."
  basis: >-
    `exact` or `approximated`; or why there is no score: `missing_line`, `zero_denominator`, `dormant`
    or `out_of_range`.
  basis_detail: The stand-ins used, the lines missing, or the divisors that are zero or less.
  models_voting: Models of the panel that say distressed or healthy. One in its grey zone abstains.
  models_distressed: Models of the panel that say distressed.
  models_approximated: Voting models whose score is approximated.
  verdict: "The vote: `distressed`, `healthy`, or `ambiguous` for a tie. NULL below the quorum."
  agreement: The share of voting models on the larger side.

  # Warning signs
  fails_static_test: Current assets are below short-term liabilities.
  fails_functional_test: Working capital is below inventory and receivables less non-financial short-term liabilities.
  has_negative_equity: Equity is below zero.
  has_loss_over_half_capital: The period's loss is over half of the share capital.
  must_vote_on_continuing: >-
    Losses exceed the reserves and half (sp. z o.o.) or a third (S.A.) of the share capital: Commercial
    Companies Code, art. 233 and 397. An indication, not a legal finding.
  is_presumed_over_indebted: >-
    Liabilities less provisions and related-party debt have exceeded assets for 24 months:
    Bankruptcy Law, art. 11(5). An indication, not a legal finding.
  months_over_indebted: For how many months the statements have shown those liabilities above assets. NULL if this one does not.
  has_going_concern_threat: The filing declares a threat to the company's going on.
  is_going_concern_abandoned: The accounts are not drawn up as a going concern.
  has_sales_collapse: Sales, annualised, have collapsed against the year before.
  is_filing_overdue: The next statement is past its deadline, and neither among the inputs nor listed by the register.

  # Ratings
  as_of: The day for which the run was made.
  status: >-
    `rated`; `stale` or `financial_sector`, which keep their probability; or `closed`, `in_proceedings`,
    `dormant` or `too_little_data`, which have none.
  days_overdue: Days since the deadline of the next statement, if it has not been filed; else 0.
  missing_lines: For `too_little_data`, the lines that its statement lacks and a probability needs.
  standing_known_on: The day up to which its entries in the register are known. NULL if the register was not checked.
  statement_company_id: Whose statement it is rated on. A successor that has not filed yet has its predecessor's.
  statement_age_months: Whole months since the period ended.
  pd_1y: The probability of failure within a year. `pd_level` says how far to trust its level.
  pd_2y: The probability of failure within two years.
  pd_3y: The probability of failure within three years.
  model_pd_1y: "`pd_1y` as the model gave it, before any rule or override."
  grade_basis: "What set the grade: the `model`, a `rule` or an `override`."
  grade_reason: The rule's name, or the override's reason.
  override_suspended_by: The warning that became known after the company's override, and suspends it.
  rule: The rule's name, as in the settings.
  sets: Whether the grade is the `best` or the `worst` that a company under the rule can have.
  rating_rules.grade: The grade that the rule sets.
  confidence: "`high`, `medium` or `low`: how well the model's figure fits such a company and statement."
  confidence_causes: >-
    Any of `shell`, `start_up`, `holding`, `financial_sector`, `unseen_ratios`, `doubtful_statement` and
    `old_statement`.
  cause_detail: The rule's name, the override's reason or the warning that suspends it, where that is the cause.
  ratings.model_id: The model that gave `model_pd_1y`.
  probabilities.model_id: The model that gave `pd_1y`.
  pd_level: >-
    `indicative`: shifted to an assumed base rate. `recalibrated`: measured on this home's events.
    `as_fitted`: as the model's file gives it.
  grade: The grade of `pd_1y` in `master_scale`.
  grade_rank: The grade's place; 1 is the safest.
  pd_from: The grade starts above this `pd_1y`.
  pd_to: The grade's highest `pd_1y`.
  reason_1: What most sets the company apart from one at the base rate.
  reason_2: The second reason.
  reason_3: The third reason.
  rating_reasons.place: 1 for the strongest reason, as in `reason_1`.
  rating_reasons.value: The ratio, as in `ratios`. NULL for an attribute, or if it has no value.
  zero_divisor: The divisor that is zero or less, if that left the ratio without a value.
  direction: Whether it `raises` or `lowers` the risk.
  peer_percentile: The percentage of peers that are safer. 100 is the riskiest.
  peers: Other rated companies of the same sector and size class.
  last_event: The latest legal event.
  last_event_date: The day of the latest legal event.
  figures: A fingerprint of the statement's amounts.
  method: A fingerprint of the champion models, the rating settings, and all the SQL that leads to a grade.
  is_method_change: The method, or the way its files are read, changed, and none of its statements is new.
  has_legal_news: A failure, a warning or an override of the company is new since the last publication.
  grade_before: The earlier grade.
  grade_after: The later grade.
  notches_worse: Grades lost; negative for an upgrade.
  own_notches_worse: The grades lost for the company's own reasons, leaving out overrides and changes of method.
  grade_move: >-
    `downgrade` or `upgrade`, by `own_notches_worse`; else NULL. The reports and the dashboard count these.
  status_before: The earlier status.
  status_after: The later status.
  pd_1y_before: The earlier `pd_1y`.
  pd_1y_after: The later `pd_1y`.
  cause: >-
    `new_filing`, `correction`, `event`, `rule`, `override`, `stale`, `model_or_settings`, `withdrawal` of a statement, or other
    `company_data`, such as a new sector or an earlier year's statement.

  # Marts
  companies: The number of companies.
  companies_rated: Companies with the status `rated`.
  companies_in_proceedings: Companies in insolvency proceedings.
  mean_pd_1y: The mean `pd_1y` of rated companies.
  median_pd_1y: The median `pd_1y` of rated companies.
  risk_by_year.mean_pd_1y: The mean `pd_1y` of the year's statements.
  risk_by_year.median_pd_1y: The median `pd_1y` of the year's statements.
  distressed_share: The share of votes that say distressed.
  statements: The number of statements.
  statements_with_vote: Statements that reach the quorum.
  statements_with_probability: Statements with a `pd_1y`.
  statements_not_adding_up: Statements whose totals are off.
  approximated_share: The share of verdicts that rest on a stand-in.
  proceedings.event: "`bankruptcy`, `restructuring` or `dismissed`."
  proceedings.event_date: The day of the event. NULL if only the company's name tells of it.
  learnt_on: >-
    The day the register showed it, else its own day; or the day of the publication that first had it, if that is later.
    A load does not count if it is the home's first, or if the case had ended by then.
  predecessors.predecessor_id: The earlier company. It may be known only by this number.
  statements_until: The last period of the earlier company that counts in this one's history. NULL if none does.
  search_text: Its id, its name, its NIP with and without dashes, and its name without Polish letters.
  companies_watched: Companies on the watchlist.
  total_pd_1y: The sum of their `pd_1y`.
  grades_by_segment.grade: The grade, or `none`.
  exposure_by_segment.grade: The grade in `portfolio_history`, or `none`.
  is_last_of_month: Whether this is the portfolio's last balance of its month.
  balances_ago: 0 for the current balance, and 1 for the one before it; else NULL.
  exposure_owed: The exposure without credit balances, in złoty.
  why_listed: Each rule that puts the company on the list.
  watchlist_causes.place: The cause's place in `why_listed`.
  watchlist_causes.cause: >-
    `recent_event`, `standing_warning` or `proceedings_in_name`, each with its `event`; `high_probability` or
    `sharp_fall`, each with its `value`; or `going_concern`, `going_concern_abandoned`, `sales_collapse` or `past_due`.
  watchlist_causes.event: The kind of legal event, as in `events`.
  watchlist_causes.value: "`pd_1y` for `high_probability`, and the grades lost for `sharp_fall`."
  share: The share of the companies that had the earlier grade.
  portfolio: The portfolio's name; by default its file's.
  exposure: The exposure, in złoty. Negative for a credit balance, and NULL if none of it has an exchange rate.
  portfolio.company_id: >-
    As in `companies`. A customer with no valid number has its foreign VAT number, or `customer:` and its code or name.
  portfolio.name: The company's name; else the one in the book.
  customer_id: The user's own code for the customer; several are joined by commas.
  balance_on: The balance day that the file states; else the day on which it was first published.
  exposure_past_due: The part of the exposure that was past due on the balance day. NULL if the book does not say.
  days_past_due: The longest delay on the balance day. From ageing buckets, the first day of the oldest.
  exposure_over_90: The part known to be over 90 days late.
  band: >-
    `not_due`; `over_0`, `over_30`, `over_60`, `over_90`, `over_180` or `over_365` days late, each up to the next;
    or `unknown`.
  band_rank: The band's place in that order.
  portfolio_ageing.exposure: The part of the exposure in the band, in złoty.
  credit_limit: The user's own limit, in złoty.
  collateral: The collateral that the book gives, in złoty.
  group_name: The customer's group, as the book names it.
  segment: The user's own label for the customer.
  is_seriously_late: Whether the company meets the rule `past_due`, over all the portfolios.
  is_over_limit: Whether the exposure exceeds `credit_limit`. A limit of 0 counts as none.
  unconverted: The amounts that have no exchange rate, and are in no sum, such as `500.00 CHF`.
  portfolio_history.status: The status that was published for that day, if any was.
  portfolio_history.grade: The grade that was published for that day; or see `is_grade_estimated`.
  portfolio_history.pd_1y: The probability that goes with that grade.
  is_grade_estimated: >-
    The day is before the first publication. The grade is then the model's, on the statement known by that day, with
    no override and no rule but `past_due`.
  portfolio_loads.source: The file.
  portfolio_loads.run_id: The run that read this version of the file.
  loaded_on: The day of the first publication after that.
  state: >-
    `current`; `history`; `corrected` by a later version of its day; `empty`; `not_loaded`; `left_out` for stating no
    day; or of a `future` day.
  is_latest_version: Whether the file has not been saved over since.
  rows_read: The rows, without totals and headings. Each is counted, left out or rejected.
  rows_counted: The rows in the balance of `balance_on`.
  rows_left_out: The sound rows that are not, for their day, their currency or the file's state.
  rows_rejected: The rows that have an error in `input_issues`.
  amount_read: The sum of the rows as written, in whatever currency, as far as it can be read.
  amount_counted: That of the counted rows.
  amount_left_out: That of the rows left out.
  amount_rejected: That of the rejected rows.
  portfolio_loads.exposure: The counted rows, in złoty.
  rows_of_other_days: The rows left out for their balance day.
  rows_of_totals: The totals and subtotals in the whole file.
  stated_total: The whole file's own total, if it has one.
  total_difference: That total, less the rows that it covers.
  suggested_limit: >-
    The trade credit that the grade and the latest statement support, in złoty. It is judgement, and no measurement.
    NULL without a current statement that can be trusted.
  limit_basis: >-
    What bound it: `sales` or `equity`. Why it is 0: `grade`, `negative_equity`, `in_proceedings`, `liquidation`,
    `default` or `closed`. Why it is NULL: `no_grade`, `missing_lines`, `stale` or `doubtful_statement`.
  annual_sales: The sales of the rated statement, scaled to a year, in złoty.
  ratings.equity: Its equity, in złoty.
  limit_share_of_sales: The share of a year's sales that bounds a suggested limit in this grade. It is judgement.
  limit_share_of_equity: The share of equity that does.
  write_down: The suggested write-down under art. 35b of the Accounting Act, in złoty. Its rates are judgement.
  write_down_basis: >-
    `dismissed`, `struck_off`, `in_proceedings`, `liquidation` or `default`; its own `probability`, the `book_mean`, or the
    `base_rate` if the book has none; `ageing`, `ageing_and_book_mean` or `ageing_and_base_rate`; or `nothing_owed`.
  default_pd_1y: >-
    The probability of default within a year, at the level that `recalibrate --portfolio` measured. NULL without that,
    and for a debtor that is in default already.
  covered: The part of the exposure that collateral covers. None does after a dismissed petition.
  previous_balance_on: The portfolio's balance day before the current one.
  previous_write_down: The write-down that was published when that day's book was loaded; or see `is_previous_estimated`.
  is_previous_estimated: That book was never the current one, so its write-down is worked out from what was known on its day.
  write_down_change: The write-down, less the previous one.
  write_down_parts.exposure: The part of the exposure in the band, in złoty.
  write_down_parts.write_down: "(`exposure` − `covered`) × the greater of `ageing_share` and `probability` × `loss_share`."
  ageing_share: The share that the ageing table gives the band.
  write_down_parts.probability: "`default_pd_1y`, else `pd_1y`, else the book's mean. 1 if the debtor has failed or defaulted."
  loss_share: The share of a debt that a failure costs. 1 for a debtor in a state that the law names.
  notice_number: The notice's place in this table.
  portfolio_notices.portfolio: The portfolio; NULL for another kind of snapshot, such as overrides.
  portfolio_notices.source: The file, if it is about one.
  portfolio_notices.run_id: The run that read the file.
  portfolio_notices.code: What there is to know. docs/books.md lists the codes.
  words: What it says, in English.
  row_count: The number of rows that it is about.
  amount: The amount that it is about, as written in the file.
  portfolio_flags.company_id: The counterparty, or its last successor. It may have left the book since.
  portfolio_flags.code: "`legal_event`, `watchlist`, `past_due` or `over_limit`."
  flag_subject: For a legal event, its kind and day; otherwise empty.
  alerts.as_of: The day of the publication that first knew it.
  alerts.portfolio: The portfolio; NULL for another kind of snapshot that did not load.
  alerts.company_id: The counterparty; NULL for an alert about a file.
  alerts.code: >-
    `legal_event`, `worse_grade`, `watchlist`, `past_due` or `over_limit`; or one of `portfolio_notices`, for a file.
  alerts.exposure: The counterparty's exposure then; for a file, the portfolio's.
  alerts.source: The file that it is about.
  alert_number: The alert's place in its run, the largest exposure first.
  causes: The codes of `watchlist_causes`, separated by spaces.
  runs.method: A fingerprint of the models, rules and settings with which the run rated.
  watch_pd: The setting `rating.watch_pd` in that run.
  portfolio.status: The status in `ratings`, or `unknown`.
  expected_exposure_failing: Exposure times `pd_1y`, before any recovery. 0 for a credit balance.
  exposure_in_proceedings: Exposure to companies already in proceedings.
  exposure_closed: Exposure to companies that no longer exist.
  exposure_unrated: Exposure to other companies without a probability.
  weighted_pd_1y: The mean `pd_1y` weighted by exposure, of the counterparties that have one.

  # Changes
  change: "`added`, `changed` or `removed`."
  statements_changed: Whether its rows in `statements` differ from the publication before.
  facts_changed: The same for `companies` and `events`.
  rating_changed: The same for `ratings`, apart from the columns that move with the day or the peers alone.
  month_end: The month's last day.
  is_replayed: Whether `krscore replay` worked it out later. Otherwise it is what was published then.
  grades_by_month.grade: The grade, or `none`.

  # The catalogue
  models.name: The model's name.
  family: "`polish`, `foreign`, `nbp`, `krscore`, `fitted` or `user`."
  models.source: Where the formula comes from.
  evidence: "`paper`: read in the authors' own. `two`, `one`: that many secondary sources. Or `fitted`."
  horizon_years: How many years ahead the model looks.
  intercept: The constant of the score.
  cut_off: The score at which the verdict turns distressed.
  high_is_distressed: Whether a higher score means more risk.
  is_in_panel: Whether the model votes.
  claimed_accuracy: The percentage classified correctly, as its source reports.
  retest_accuracy: The percentage classified correctly in Kisielińska and Waszkowski's re-test of 2015.
  open_points: What is uncertain about the formula.
  definition: The model's file, with its probabilities at this home's level.
  position: The term's place in the model.
  changed_ratios: The model's ratios that were defined otherwise when it was fitted.
  row_in_model: The row's number among its model's, from 1.
  variable: The ratio or attribute that the term reads.
  kind: "`weight`, `bin`, `category`, a point of a `curve`; the points for no value: `missing` or `stand_in`; or a `fade`."
  coefficient: The weight of the variable.
  lower_edge: A bin starts above this, and a curve's point is at it; a weighted variable is held at or above it.
  upper_edge: A bin ends at this; a weighted variable is held at or below it.
  category: The value of the attribute.
  model_terms.category: The value of the attribute; for a `fade`, the ratio that weights the term.
  points: What the bin, category or point adds to the score.
  ratio: The ratio's column in `ratios`.
  english: The English name.
  polish: The Polish name.
  ratio_group: The side of a company's finances that it measures.
  formula: How it is worked out.
  shown_as: "How reports write it: `percent` (times 100), `times`, `days`, `thousands` of złoty, or `number`."

  # Runs
  run_id: The run. Ids sort by start.
  input_issues.run_id: The last run that met the problem.
  issue_number: The row's number in this database, from 1. It does not follow a problem from night to night.
  first_run_id: The run that first met the problem in this content. NULL for a doubt that the build raises.
  input_issues.severity: "`error`: a file or row was rejected. `warning`: it was loaded. `info`: it was skipped."
  code: A stable name for the kind of problem.
  detail: The cause, in words.
  started_at: When the run started, in UTC.
  runs.status: "`published`, `blocked` by the gate, `rolled_back`, or `backfill` for a day before the published one."
  is_current: Whether this run made this database.
  files_found: Files found, counting each member of an archive. The sum of the next four.
  files_loaded: Files added to the lake.
  files_duplicate: Files whose content the lake already had.
  files_skipped: Files that are not inputs, such as PDFs.
  files_rejected: Files that could not be read. One left in the inbox counts every night.
  files_new: Files whose content was first seen, or first rejected, since the last publication; less the skipped.
  files_newly_rejected: Files whose content had not been rejected before the last publication.
  files_read_again: Files read since the last publication whose content was known by then.
  files_outdated: >-
    Loaded files that keep a reading by an older reader or under other options, since they are no longer among
    the inputs, or an upgrade would reject them.
  rows_new: Rows of the new tables, and records of the new lists of register records.
  rows_newly_rejected: The rejected among the new rows.
  statements_merged: Periods that are not counted as statements, being the same as another, a group's, an unclear quarter, or a few stray lines.
  files_fetched: The new files that `krscore sync` fetched. The gate's share of rejected files leaves them out.
  companies_merged: NIPs and other ids that are not counted as companies, being tied to a better id.
  ledger_entries: Readable documents in the lake's ledger. It never falls.
  suite: The suite in expectations/, or `own` for a check of the home's.
  check_name: The check.
  checks.severity: "`blocking` or `warning`."
  outcome: "`passed`, `failed`, or `crashed`, which always blocks."

# The warnings of statement_issues.sql, identity_issues.sql and option_issues.sql. Readers' codes are beside the readers.
warnings:
  balance_does_not_add_up: The balance sheet's totals are off by more than rounding.
  results_do_not_add_up: The subtotals of the profit and loss account are off by more than rounding.
  negative_amount: Assets, liabilities, sales or depreciation are negative.
  suspected_wrong_unit: Assets differ 300 to 3,000 times from the previous statement's, or do not fit the form's unit or the results.
  impossible_amount: Share capital or an asset is negative, or a part is more than its total.
  figures_not_used: A later source has too few lines to replace a part of a statement, and contradicts it.
  group_figures: A company has only consolidated figures, and is rated on them.
  quarter_left_out: A row without a start may be one quarter or the year so far, and nothing tells which.
  stray_lines: Tables give only a few lines for a period after the company's whole statement. It is not rated on them.
  unusual_period: The period is under four weeks or over two years.
  conflicting_statements: Two statements of one period differ, and no date ranks them.
  ambiguous_company: A record without a KRS number has a NIP or id that several companies share.
  period_not_ended: The period had not ended when the file was read.
  overlapping_periods: The period starts before the company's previous one has ended.
  period_start_assumed: A row without a start is taken for a short period, by the rows around it.
  conflicting_facts: Company tables without dates give one company different PKD codes or classes.
  flags_not_repeated: A table that was read with flags was saved over, and the new one was read without any.
  rule_not_applied: A rule matches a table that an older krscore read with flags which it did not record.
  earlier_reading_kept: An upgrade would reject all or part of a table that was read before it, so that reading stays.
  override_suspended: A warning with a worse grade became known after the override, which waits to be confirmed.
  overrides_tie: Two overrides of a company begin on one day. The worse counts.
  override_not_applied: An override names an unknown grade or company, or one that can have no grade.
  conflicting_ids: A KRS number and a NIP of different companies were given together. The detail says which counts.
  doubtful_succession: One NIP passes from a newer KRS number to an older one, which may be a typing error.
  file_not_settled: The file changed within `inputs.settle_seconds`, and is left for the next run.
  events_still_count: A table of events was saved over, and the events that it lost still count.
  not_loaded: A snapshot could not be read, or most of its rows were rejected. Its earlier version stays.
  no_rate: A book has amounts in a currency that has no rate by its balance day.
  total_differs: A book's rows do not add up to its own total.
  future_day: A book states a balance day that has not come.
  left_out: A book that states no balance day lost to a dated or later one.
  emptied: A book was saved over, and no longer has rows of a portfolio.
  sheet_lost: A workbook was saved over, and fewer of its sheets are read as a book.
  corrected: A book was replaced by a later file of the same balance day.
  other_days: A book has rows of other balance days than the current one.
  day_behind: One of a portfolio's files states an earlier day than the others.
  day_moved_back: A book replaced one of a later day.
  read_apart: A book without a balance day was added to others that an interrupted run had read.
