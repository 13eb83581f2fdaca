# Every table of the build, by subject. The order of building, and when a staged table is freed, follow
# from what each table reads. Where that leaves a choice, the order of this file decides.
#
#   kind        published, published_view: part of the database.
#               staged, staged_view: temporary, and dropped after the last table that reads it.
#   scope       family: a company's rows depend only on its family, so a night builds only those that changed.
#               registry, the default: built whole every night. docs/contributing.md says what each may read.
#   id          Of a family table that a night keeps: the column that names a company, if not `company_id`.
#   made_by     A function in pipeline/warehouse that gives the SELECT or the rows, and its arguments.
#               Without one, the SELECT is sql/SUBJECT/NAME.sql.
#   reads       With `made_by`: the tables that it reads. Those of a file are found by parsing it.
#   replaces    In a build for samples, this table is made under that name.
#   published_with  A setting under `[publish]` that makes this table a published one.
#
# Names that begin with `my_` are the users'.

sources:
  lake_files: {kind: staged_view, made_by: sources.lake files}
  lake_documents: {kind: staged_view, made_by: sources.lake documents}
  lake_absences: {kind: staged_view, made_by: sources.lake absences}
  lake_flags: {kind: staged_view, made_by: sources.lake flags}
  lake_issues: {kind: staged_view, made_by: sources.lake issues}
  lake_withdrawals: {kind: staged_view, made_by: sources.lake withdrawals}
  lake_company_facts: {kind: staged_view, made_by: sources.lake company_facts}
  lake_events: {kind: staged_view, made_by: sources.lake events}
  lake_publications: {kind: staged_view, made_by: sources.lake publications}
  lake_listed_filings: {kind: staged_view, made_by: sources.lake listed_filings}
  lake_bulletins: {kind: staged_view, made_by: sources.lake bulletins}
  lake_overrides: {kind: staged_view, made_by: sources.lake overrides}
  lake_exposures: {kind: staged_view, made_by: sources.lake exposures}
  lake_book_tallies: {kind: staged_view, made_by: sources.lake book_tallies}
  lake_rates: {kind: staged_view, made_by: sources.lake rates}
  filed_figures: {kind: staged_view, made_by: mapping.filed_figures}
  table_figures: {kind: staged_view, made_by: sources.table_figures}
  filed_lines: {kind: staged_view, made_by: sources.filed_lines}
  found_files: {kind: staged_view, made_by: sources.found_files}
  recorded_runs: {kind: staged_view, made_by: sources.recorded runs}
  recorded_checks: {kind: staged_view, made_by: sources.recorded checks}
  recorded_ratings: {kind: staged_view, made_by: sources.recorded ratings}
  recorded_failures: {kind: staged_view, made_by: sources.recorded failures}
  recorded_flags: {kind: staged_view, made_by: sources.recorded flags}
  recorded_alerts: {kind: staged_view, made_by: sources.recorded alerts}
  recorded_write_downs: {kind: staged_view, made_by: sources.recorded write_downs}
  recorded_changes: {kind: staged_view, made_by: sources.recorded company_changes}
  replayed_months: {kind: staged_view, made_by: sources.replayed_months}

# `filed_figures` builds these for each batch of filings that is not in the cache yet.
mapping:
  filings: {kind: staged, made_by: mapping.no_filings}
  filed_items: {kind: staged, made_by: mapping.filed_items, reads: [filings]}
  cost_signs: {kind: staged}
  column_lines: {kind: staged}
  mapped_filings: {kind: staged_view}

# What older formats left in the lake, in today's shape. No other SQL knows of them. See pipeline/formats.
formats:
  sightings: {kind: staged_view}
  withdrawals: {kind: staged_view}
  frozen_tables: {kind: staged}
  frozen_table_issues: {kind: staged_view}
  exposures: {kind: staged_view}
  book_tallies: {kind: staged}

ledger:
  revisions: {kind: staged, made_by: ledger.revisions}
  stored_readings: {kind: staged_view}
  table_sightings: {kind: staged}
  withdrawn_contents: {kind: staged}
  known_tables: {kind: staged}
  wanted_readings: {kind: staged, made_by: ledger.wanted_readings, reads: [known_tables]}
  repeated_sightings: {kind: staged}
  arrivals: {kind: staged}
  stopped_readings: {kind: staged}
  lesser_readings: {kind: staged}
  chosen_readings: {kind: staged}
  table_steps: {kind: staged}
  table_contents: {kind: staged_view}
  file_versions: {kind: staged, made_by: snapshots.file_versions, reads: [table_steps, table_contents]}
  nights: {kind: staged}
  saving_issues: {kind: staged}
  documents: {kind: staged}
  troubled_sightings: {kind: staged}
  known_files: {kind: staged}
  unseen_files: {kind: staged_view}
  unseen_tables: {kind: staged_view}
  pending_files: {kind: staged_view}
  found_documents: {kind: staged}
  recent_documents: {kind: staged}
  reading_issues: {kind: staged}
  settling_issues: {kind: staged_view}
  option_issues: {kind: staged}
  this_run: {kind: staged}
  runs: {kind: published}
  checks: {kind: published}

identity:
  known_facts: {kind: staged_view, scope: family}
  nip_answers: {kind: staged, scope: family}
  outdated_extracts: {kind: staged, scope: family}
  event_reports: {kind: staged, scope: family}
  exposure_ids: {kind: staged}
  id_records: {kind: staged_view, scope: family}
  id_claims: {kind: staged, scope: family}
  krs_spans: {kind: staged, scope: family}
  id_conflicts: {kind: staged, scope: family, id: krs}
  lineage: {kind: staged, scope: family}
  aliases: {kind: staged, scope: family, id: filed_as}
  merged_companies: {kind: staged, scope: family}
  identity_issues: {kind: staged, scope: family}
  sectors: {kind: staged}
  voivodeships: {kind: staged}
  known_events: {kind: staged, scope: family}
  events: {kind: published, scope: family}
  first_reports: {kind: staged, scope: family}
  name_suffixes: {kind: staged, scope: family}
  companies: {kind: published, scope: family}
  last_extracts: {kind: staged, scope: family}
  standing_days: {kind: staged}
  known_overrides: {kind: staged}

books:
  deliveries: {kind: staged_view}
  book_parts: {kind: staged, made_by: snapshots.book_parts, reads: [deliveries]}
  day_rates: {kind: staged}
  kept_parts: {kind: staged}
  previous_days: {kind: staged}
  book_rows: {kind: staged_view}
  owed_rows: {kind: staged_view}
  balances: {kind: staged}
  known_exposures: {kind: staged}
  default_levels: {kind: staged, made_by: reference.default_levels}
  late_payers: {kind: staged}
  book_issues: {kind: staged}
  portfolio_loads: {kind: published}
  coded_notices: {kind: staged_view}
  portfolio_notices: {kind: published, made_by: reference.worded coded_notices, reads: [coded_notices]}

statements:
  publication_dates: {kind: staged, scope: family}
  listed_filings: {kind: staged, scope: family}
  register_dates: {kind: staged, scope: family}
  dated_filings: {kind: staged, scope: family}
  known_filings: {kind: staged_view, scope: family}
  figures: {kind: staged_view, scope: family}
  identified_filings: {kind: staged_view, scope: family}
  vendors_years: {kind: staged, scope: family}
  superseded_groups: {kind: staged, scope: family}
  ranked_filings: {kind: staged, scope: family}
  usable_filings: {kind: staged_view, scope: family}
  rival_figures: {kind: staged, scope: family}
  offered_parts: {kind: staged, scope: family}
  part_sources: {kind: staged, scope: family}
  assembled_figures: {kind: staged, scope: family}
  chosen_filings: {kind: staged, scope: family}
  chosen_figures: {kind: staged_view, scope: family}
  stray_lines: {kind: staged, scope: family}
  assumed_starts: {kind: staged, scope: family}
  known_listings: {kind: staged, scope: family}
  filing_days: {kind: staged, scope: family}
  statement_periods: {kind: staged, scope: family}
  statements: {kind: published, scope: family}
  statement_sources: {kind: published, scope: family}
  successors_statements: {kind: staged, scope: family}
  filed_histories: {kind: staged_view, scope: family}
  histories: {kind: staged_view, scope: family}
  latest_statements: {kind: staged, scope: family}
  missing_filings: {kind: published, scope: family}
  exemptions: {kind: staged, scope: family}
  next_deadlines: {kind: staged, scope: family}
  next_filings: {kind: staged_view}
  merged_statements: {kind: staged, scope: family}
  statement_origins: {kind: staged, scope: family}
  changed_figures: {kind: staged}
  statement_issues: {kind: staged, scope: family}

items:
  item_sources: {kind: staged, scope: family}
  statement_items: {kind: staged, scope: family, published_with: statement_items}
  schema_items: {kind: staged, made_by: reference.schema_items}
  item_definitions: {kind: staged, published_with: statement_items}

# `mentions` reads all that the family tables read of the lake: `documents`, and the records, whose rows name companies.
families:
  mentions:
    kind: staged
    made_by: families.mentions
    reads: [documents, filed_figures, table_figures, lake_company_facts, lake_events, lake_publications, lake_listed_filings, exposure_ids]
  families: {kind: staged}
  record_dates:
    kind: staged_view
    scope: family
    made_by: families.record_dates
    reads: [documents, filed_figures, table_figures, lake_company_facts, lake_events, lake_publications, lake_listed_filings]
  due_days: {kind: staged, scope: family, id: id}

scores:
  models: {kind: published, made_by: reference.models}
  model_terms: {kind: published, made_by: reference.model_terms}
  ratio_definitions: {kind: published, made_by: reference.ratio_definitions}
  attributes: {kind: staged_view, scope: family}
  annualised: {kind: staged_view, scope: family}
  inputs: {kind: staged_view, scope: family}
  sector_medians: {kind: staged, made_by: compiled.sector_medians, reads: [annualised, attributes]}
  ratios: {kind: published, scope: family, made_by: compiled.ratios, reads: [inputs, attributes, sector_medians]}
  model_scores: {kind: published, scope: family, made_by: compiled.model_scores, reads: [ratios]}
  scores: {kind: published_view, made_by: compiled.scores, reads: [model_scores]}
  tallies: {kind: staged_view, scope: family, made_by: compiled.tallies, reads: [model_scores]}
  votes: {kind: published, scope: family}
  champion_probabilities: {kind: staged_view, scope: family, made_by: compiled.champion_probabilities, reads: [model_scores]}
  probabilities: {kind: published, scope: family}
  believed_histories: {kind: staged_view, scope: family}
  over_indebted_spells: {kind: staged, scope: family}
  warning_signs: {kind: published, scope: family}

ratings:
  master_scale: {kind: published, made_by: reference.master_scale}
  rating_rules: {kind: published, made_by: reference.rating_rules}
  adverse_events: {kind: staged, scope: family}
  latest_signs: {kind: staged, scope: family}
  model_grades: {kind: staged, scope: family}
  model_ratings: {kind: staged_view}
  rule_hits: {kind: staged}
  suspended_overrides: {kind: staged}
  override_issues: {kind: staged}
  input_issues: {kind: published}
  rating_states: {kind: staged}
  rated_ratios: {kind: staged, scope: family}
  term_effects: {kind: staged_view, scope: family, made_by: compiled.term_effects, reads: [rated_ratios]}
  rated_terms: {kind: staged, made_by: reference.rated_terms}
  rating_reasons: {kind: published, scope: family}
  worded_reasons: {kind: staged, scope: family, made_by: compiled.worded_reasons, reads: [rating_reasons]}
  doubtful_traits: {kind: staged, scope: family}
  rating_confidence: {kind: staged}
  lacking_lines: {kind: staged, scope: family, made_by: compiled.lacking_lines, reads: [model_grades, ratios]}
  ratings: {kind: published}
  earlier_ratings: {kind: staged}
  new_ratings: {kind: staged}
  rating_history: {kind: published}
  rating_changes: {kind: published}

marts:
  risk_by_segment: {kind: staged}
  risk_by_sector: {kind: published}
  risk_by_region: {kind: published}
  risk_by_size: {kind: published}
  risk_by_year: {kind: published}
  watchlist_causes: {kind: published}
  cause_wordings: {kind: staged, made_by: reference.cause_wordings}
  watchlist: {kind: published}
  grade_migration: {kind: published}
  data_coverage: {kind: published}
  proceedings: {kind: published}
  predecessors: {kind: published, scope: family}
  company_index: {kind: published}
  grades_by_segment: {kind: published}
  years_by_segment: {kind: published}
  portfolio: {kind: published}
  portfolio_risk: {kind: published}
  portfolio_ageing: {kind: published}
  first_grades: {kind: staged}
  portfolio_history: {kind: published}
  exposure_by_segment: {kind: published}

decisions:
  suggested_limits: {kind: staged_view}
  ageing_shares: {kind: staged, made_by: reference.ageing_shares}
  positions: {kind: staged}
  debtors_fates: {kind: staged_view}
  weighed_positions: {kind: staged}
  weighed_bands: {kind: staged}
  earlier_write_downs: {kind: staged}
  write_down_parts: {kind: published}
  write_downs: {kind: published}

alerts:
  debtors: {kind: staged}
  debtors_events: {kind: staged}
  earlier_flags: {kind: staged}
  portfolio_flags: {kind: published}
  coded_alerts: {kind: staged_view}
  new_alerts: {kind: staged, made_by: reference.worded coded_alerts, reads: [coded_alerts]}
  alerts: {kind: published}

changes:
  company_digests: {kind: staged, scope: family}
  company_changes: {kind: staged}
  changed_companies: {kind: published}
  ratings_monthly: {kind: published}
  grades_by_month: {kind: published}

samples:
  first_filings: {kind: staged, replaces: usable_filings}
  attributes_then: {kind: staged, replaces: attributes}
  book_members: {kind: staged}
  outcomes: {kind: staged}
  home_rows: {kind: staged_view}
  table_rows: {kind: staged_view}
