# Every table of the build, by subject. The order of building, and when a staged table is freed, follow
# from what each table reads. Where that leaves a choice, the order of this file decides.
#
#   kind        published, published_view: part of the database.
#               staged, staged_view: temporary, and dropped after the last table that reads it.
#   made_by     A function in pipeline/warehouse that gives the SELECT or the rows, and its arguments.
#               Without one, the SELECT is sql/SUBJECT/NAME.sql.
#   reads       With `made_by`: the tables that it reads. Those of a file are found by parsing it.
#   compressed  False for doubles that use every bit: compression saves a tenth, and doubles the time.
#   sliced      Built on all threads, a range of companies each. See pipeline/warehouse/slices.py.
#   marks       A table of a hash for each company. A night keeps the last one's rows of the companies whose hash is
#               the same. See pipeline/warehouse/reuse.py.
#   rows_from   With `marks`: the table that is cut down to the other companies, so that only their rows are built.
#   replaces    In a build for samples, this table is made under that name.

sources:
  lake_files: {kind: staged_view, made_by: sources.lake files}
  lake_documents: {kind: staged_view, made_by: sources.lake documents}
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
  filed_figures: {kind: staged_view, made_by: mapping.filed_figures}
  table_figures: {kind: staged_view, made_by: sources.table_figures}
  found_files: {kind: staged_view, made_by: sources.found_files}
  recorded_runs: {kind: staged_view, made_by: sources.recorded runs}
  recorded_checks: {kind: staged_view, made_by: sources.recorded checks}
  recorded_ratings: {kind: staged_view, made_by: sources.recorded ratings}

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

ledger:
  revisions: {kind: staged, made_by: ledger.revisions}
  stored_readings: {kind: staged_view}
  table_sightings: {kind: staged}
  withdrawn_contents: {kind: staged}
  known_tables: {kind: staged}
  wanted_readings: {kind: staged, made_by: ledger.wanted_readings, reads: [known_tables]}
  repeated_sightings: {kind: staged}
  arrivals: {kind: staged}
  documents: {kind: staged}
  troubled_sightings: {kind: staged}
  known_files: {kind: staged}
  unseen_files: {kind: staged_view}
  pending_files: {kind: staged_view}
  found_documents: {kind: staged}
  recent_documents: {kind: staged}
  reading_issues: {kind: staged}
  option_issues: {kind: staged}
  this_run: {kind: staged}
  runs: {kind: published}
  checks: {kind: published}

identity:
  known_facts: {kind: staged_view}
  outdated_extracts: {kind: staged}
  event_reports: {kind: staged}
  exposure_reports: {kind: staged}
  id_records: {kind: staged_view}
  id_claims: {kind: staged}
  krs_spans: {kind: staged}
  id_conflicts: {kind: staged}
  lineage: {kind: staged}
  aliases: {kind: staged}
  identity_issues: {kind: staged}
  sectors: {kind: staged}
  voivodeships: {kind: staged}
  known_events: {kind: staged}
  events: {kind: published}
  name_suffixes: {kind: staged}
  companies: {kind: published}
  standing_days: {kind: staged}
  known_overrides: {kind: staged}
  known_exposures: {kind: staged}

statements:
  publication_dates: {kind: staged}
  listed_filings: {kind: staged}
  register_dates: {kind: staged}
  known_filings: {kind: staged}
  figures: {kind: staged_view}
  identified_filings: {kind: staged_view}
  vendors_years: {kind: staged}
  superseded_groups: {kind: staged}
  ranked_filings: {kind: staged}
  usable_filings: {kind: staged_view}
  rival_figures: {kind: staged}
  offered_parts: {kind: staged}
  part_sources: {kind: staged}
  assembled_figures: {kind: staged}
  chosen_filings: {kind: staged}
  chosen_figures: {kind: staged_view}
  assumed_starts: {kind: staged}
  known_listings: {kind: staged}
  filing_days: {kind: staged}
  statement_periods: {kind: staged}
  statement_marks: {kind: staged}
  statements: {kind: published, marks: statement_marks, rows_from: statement_periods}
  statement_sources: {kind: published}
  successors_statements: {kind: staged}
  filed_histories: {kind: staged_view}
  histories: {kind: staged_view}
  latest_statements: {kind: staged}
  missing_filings: {kind: published}
  next_filings: {kind: staged}
  changed_figures: {kind: staged}
  statement_issues: {kind: staged}

scores:
  models: {kind: published, made_by: reference.models}
  model_terms: {kind: published, made_by: reference.model_terms}
  ratio_definitions: {kind: published, made_by: reference.ratio_definitions}
  attributes: {kind: staged_view}
  score_marks: {kind: staged}
  annualised: {kind: staged_view}
  inputs: {kind: staged_view}
  sector_medians: {kind: staged, made_by: compiled.sector_medians, reads: [annualised, attributes]}
  ratios: {kind: published, made_by: compiled.ratios, reads: [inputs, attributes, sector_medians], compressed: false, sliced: true, marks: score_marks, rows_from: statements}
  model_scores: {kind: published, made_by: compiled.model_scores, reads: [ratios], compressed: false, marks: score_marks, rows_from: ratios}
  scores: {kind: published_view, made_by: compiled.scores, reads: [model_scores]}
  tallies: {kind: staged_view, made_by: compiled.tallies, reads: [model_scores]}
  votes: {kind: published, marks: score_marks, rows_from: model_scores}
  champion_probabilities: {kind: staged_view, made_by: compiled.champion_probabilities, reads: [model_scores]}
  probabilities: {kind: published, marks: score_marks, rows_from: model_scores}
  believed_histories: {kind: staged_view}
  over_indebted_spells: {kind: staged}
  sign_marks: {kind: staged}
  warning_signs: {kind: published, marks: sign_marks, rows_from: statements}

ratings:
  master_scale: {kind: published, made_by: reference.master_scale}
  rating_rules: {kind: published, made_by: reference.rating_rules}
  model_ratings: {kind: staged}
  rule_hits: {kind: staged}
  override_issues: {kind: staged}
  input_issues: {kind: published}
  rating_states: {kind: staged}
  rated_ratios: {kind: staged}
  term_effects: {kind: staged_view, made_by: compiled.term_effects, reads: [rated_ratios]}
  rated_terms: {kind: staged, made_by: reference.rated_terms}
  rating_reasons: {kind: published}
  worded_reasons: {kind: staged, made_by: compiled.worded_reasons, reads: [rating_reasons]}
  rating_confidence: {kind: staged}
  lacking_lines: {kind: staged, made_by: compiled.lacking_lines, reads: [rating_states, ratios]}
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
  portfolio: {kind: published}
  portfolio_risk: {kind: published}

samples:
  first_filings: {kind: staged, replaces: usable_filings}
  attributes_then: {kind: staged, replaces: attributes}
  outcomes: {kind: staged}
  home_rows: {kind: staged_view}
  table_rows: {kind: staged_view}
