# Every table of the build, by subject. The order of building, and when a staged table is freed, follow
# from `reads`. Where they leave a choice, the order of this file decides.
#
#   kind        published, published_view: part of the database.
#               staged, staged_view: temporary, and dropped after the last table that reads it.
#   reads       The tables that its SELECT names, and those that the macros with_company() and sectors_of() read.
#   made_by     A function in pipeline/warehouse that gives the SELECT or the rows, and its arguments.
#               Without one, the SELECT is sql/SUBJECT/NAME.sql.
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
  cost_signs: {kind: staged, reads: [filed_items]}
  column_lines: {kind: staged, reads: [filed_items, cost_signs]}
  mapped_filings: {kind: staged_view, reads: [filings, column_lines]}

ledger:
  revisions: {kind: staged, made_by: ledger.revisions}
  sightings: {kind: staged_view, reads: [lake_documents]}
  stored_readings: {kind: staged_view, reads: [lake_documents]}
  table_sightings: {kind: staged, reads: [sightings]}
  withdrawn_contents: {kind: staged, reads: [lake_withdrawals, table_sightings]}
  frozen_tables: {kind: staged, reads: [table_sightings, lake_flags, lake_files]}
  known_tables: {kind: staged, reads: [table_sightings, lake_flags, frozen_tables]}
  wanted_readings: {kind: staged, made_by: ledger.wanted_readings, reads: [known_tables]}
  repeated_sightings: {kind: staged, reads: [sightings, withdrawn_contents]}
  arrivals: {kind: staged, reads: [repeated_sightings]}
  documents: {kind: staged, reads: [sightings, withdrawn_contents, repeated_sightings, arrivals, wanted_readings, revisions]}
  troubled_sightings: {kind: staged, reads: [sightings, lake_issues]}
  known_files: {kind: staged, reads: [found_files, lake_files, troubled_sightings]}
  unseen_files: {kind: staged_view, reads: [known_files, found_files]}
  pending_files: {kind: staged_view, reads: [found_files, known_files, sightings, table_sightings, troubled_sightings, wanted_readings, revisions]}
  found_documents: {kind: staged, reads: [found_files, known_files, sightings]}
  recent_documents: {kind: staged, reads: [found_documents, sightings, withdrawn_contents]}
  reading_issues: {kind: staged, reads: [troubled_sightings, known_files, withdrawn_contents, documents, found_documents, lake_issues]}
  option_issues: {kind: staged, reads: [documents, known_tables, wanted_readings]}
  this_run: {kind: staged, reads: [found_documents, recent_documents, sightings, documents, ranked_filings, assumed_starts, superseded_groups, companies, statements]}
  runs: {kind: published, reads: [recorded_runs, this_run]}
  checks: {kind: published, reads: [recorded_checks]}

identity:
  known_facts: {kind: staged_view, reads: [lake_company_facts, documents, known_filings]}
  outdated_extracts: {kind: staged, reads: [lake_company_facts, documents]}
  event_reports: {kind: staged, reads: [lake_events, documents, outdated_extracts]}
  exposure_reports: {kind: staged, reads: [lake_exposures, documents]}
  id_records: {kind: staged_view, reads: [known_facts, event_reports, exposure_reports]}
  id_claims: {kind: staged, reads: [id_records]}
  krs_spans: {kind: staged, reads: [id_claims, event_reports]}
  id_conflicts: {kind: staged, reads: [id_claims, id_records, krs_spans]}
  lineage: {kind: staged, reads: [id_claims, id_conflicts, krs_spans, event_reports]}
  aliases: {kind: staged, reads: [id_claims, id_conflicts, lineage]}
  identity_issues: {kind: staged, reads: [id_records, id_conflicts, aliases, lineage]}
  sectors: {kind: staged}
  voivodeships: {kind: staged}
  known_events: {kind: staged, reads: [event_reports, id_claims, id_conflicts, aliases, lake_company_facts, lake_events, documents]}
  events: {kind: published, reads: [known_events]}
  name_suffixes: {kind: staged, reads: [known_facts, id_conflicts, aliases, events]}
  companies: {kind: published, reads: [known_facts, id_conflicts, aliases, lineage, known_events, name_suffixes, sectors, voivodeships, latest_statements]}
  standing_days: {kind: staged, reads: [lake_company_facts, lake_bulletins, documents]}
  known_overrides: {kind: staged, reads: [lake_overrides, documents, id_conflicts, aliases, master_scale]}
  known_exposures: {kind: staged, reads: [exposure_reports, id_conflicts, aliases, lineage]}

statements:
  publication_dates: {kind: staged, reads: [lake_publications, documents, filed_figures, sightings, lake_company_facts]}
  listed_filings: {kind: staged, reads: [lake_listed_filings, documents]}
  register_dates: {kind: staged, reads: [filed_figures, table_figures, listed_filings]}
  known_filings: {kind: staged, reads: [filed_figures, table_figures, publication_dates, register_dates, documents]}
  figures: {kind: staged_view, reads: [filed_figures, table_figures]}
  identified_filings: {kind: staged_view, reads: [known_filings, id_conflicts, aliases]}
  vendors_years: {kind: staged, reads: [identified_filings, figures]}
  superseded_groups: {kind: staged, reads: [identified_filings, figures]}
  ranked_filings: {kind: staged, reads: [identified_filings, vendors_years, superseded_groups]}
  usable_filings: {kind: staged_view, reads: [ranked_filings]}
  rival_figures: {kind: staged, reads: [figures, ranked_filings]}
  offered_parts: {kind: staged, reads: [ranked_filings, rival_figures]}
  part_sources: {kind: staged, reads: [offered_parts, usable_filings]}
  assembled_figures: {kind: staged, reads: [part_sources, rival_figures]}
  chosen_filings: {kind: staged, reads: [usable_filings, assembled_figures]}
  chosen_figures: {kind: staged_view, reads: [figures, assembled_figures]}
  assumed_starts: {kind: staged, reads: [chosen_filings, chosen_figures]}
  known_listings: {kind: staged, reads: [listed_filings]}
  filing_days: {kind: staged, reads: [ranked_filings, chosen_filings, known_listings]}
  statement_periods: {kind: staged, reads: [chosen_filings, assumed_starts, filing_days, lineage]}
  statement_marks: {kind: staged, reads: [statement_periods, assembled_figures]}
  statements: {kind: published, reads: [statement_periods, chosen_figures], marks: statement_marks, rows_from: statement_periods}
  statement_sources: {kind: published, reads: [part_sources, ranked_filings, rival_figures, statements]}
  successors_statements: {kind: staged, reads: [statements, lineage]}
  filed_histories: {kind: staged_view, reads: [statements, successors_statements]}
  histories: {kind: staged_view, reads: [filed_histories]}
  latest_statements: {kind: staged, reads: [histories, filed_histories]}
  missing_filings: {kind: published, reads: [known_listings, histories]}
  next_filings: {kind: staged, reads: [latest_statements, missing_filings, companies]}
  changed_figures: {kind: staged, reads: [ranked_filings, part_sources, documents, repeated_sightings]}
  statement_issues: {kind: staged, reads: [statements, statement_sources, chosen_filings, assumed_starts, part_sources, ranked_filings, known_filings, filed_figures, table_figures, lake_company_facts, documents, id_conflicts, aliases]}

scores:
  models: {kind: published, made_by: reference.models}
  model_terms: {kind: published, made_by: reference.model_terms}
  ratio_definitions: {kind: published, made_by: reference.ratio_definitions}
  attributes: {kind: staged_view, reads: [companies, lineage]}
  score_marks: {kind: staged, reads: [statement_marks, attributes, lineage]}
  annualised: {kind: staged_view, reads: [histories]}
  inputs: {kind: staged_view, reads: [annualised]}
  sector_medians: {kind: staged, made_by: compiled.sector_medians, reads: [annualised, attributes]}
  ratios: {kind: published, made_by: compiled.ratios, reads: [inputs, attributes, sector_medians], compressed: false, sliced: true, marks: score_marks, rows_from: statements}
  model_scores: {kind: published, made_by: compiled.model_scores, reads: [ratios], compressed: false, marks: score_marks, rows_from: ratios}
  scores: {kind: published_view, made_by: compiled.scores, reads: [model_scores]}
  tallies: {kind: staged_view, made_by: compiled.tallies, reads: [model_scores]}
  votes: {kind: published, reads: [tallies], marks: score_marks, rows_from: model_scores}
  champion_probabilities: {kind: staged_view, made_by: compiled.champion_probabilities, reads: [model_scores]}
  probabilities: {kind: published, reads: [champion_probabilities], marks: score_marks, rows_from: model_scores}
  believed_histories: {kind: staged_view, reads: [histories]}
  over_indebted_spells: {kind: staged, reads: [believed_histories]}
  sign_marks: {kind: staged, reads: [score_marks, next_filings]}
  warning_signs: {kind: published, reads: [believed_histories, over_indebted_spells, companies, next_filings], marks: sign_marks, rows_from: statements}

ratings:
  master_scale: {kind: published, made_by: reference.master_scale}
  rating_rules: {kind: published, made_by: reference.rating_rules}
  model_ratings: {kind: staged, reads: [companies, latest_statements, probabilities, events, master_scale]}
  rule_hits: {kind: staged, reads: [latest_statements, warning_signs, events, next_filings, standing_days]}
  override_issues: {kind: staged, reads: [known_overrides, model_ratings]}
  input_issues: {kind: published, reads: [statement_issues, reading_issues, option_issues, identity_issues, override_issues]}
  rating_states: {kind: staged, reads: [model_ratings, rule_hits, rating_rules, known_overrides, master_scale]}
  rated_ratios: {kind: staged, reads: [ratios, rating_states]}
  term_effects: {kind: staged_view, made_by: compiled.term_effects, reads: [rated_ratios]}
  term_wordings: {kind: staged, made_by: reference.term_wordings}
  rating_reasons: {kind: published, reads: [term_effects, term_wordings, rated_ratios]}
  worded_reasons: {kind: staged, reads: [rating_reasons, term_wordings]}
  rating_confidence: {kind: staged, reads: [rating_states, latest_statements, filed_histories, companies, attributes, next_filings, statement_issues, term_effects, rated_ratios]}
  lacking_lines: {kind: staged, made_by: compiled.lacking_lines, reads: [rating_states, ratios]}
  ratings: {kind: published, reads: [lacking_lines, rating_confidence, rating_states, models, votes, warning_signs, next_filings, worded_reasons, standing_days]}
  earlier_ratings: {kind: staged, reads: [recorded_ratings, id_conflicts, aliases]}
  new_ratings: {kind: staged, reads: [rating_states, earlier_ratings, changed_figures]}
  rating_history: {kind: published, reads: [earlier_ratings, new_ratings]}
  rating_changes: {kind: published, reads: [rating_history, probabilities, master_scale]}

marts:
  risk_by_segment: {kind: staged, reads: [ratings, companies]}
  risk_by_sector: {kind: published, reads: [risk_by_segment]}
  risk_by_region: {kind: published, reads: [risk_by_segment]}
  risk_by_size: {kind: published, reads: [risk_by_segment]}
  risk_by_year: {kind: published, reads: [probabilities, votes]}
  watchlist_causes: {kind: published, reads: [ratings, companies, rating_changes, events]}
  watchlist: {kind: published, reads: [watchlist_causes, ratings, companies]}
  grade_migration: {kind: published, reads: [rating_history, ratings]}
  data_coverage: {kind: published, reads: [statements, votes, probabilities]}
  portfolio: {kind: published, reads: [known_exposures, companies, ratings]}
  portfolio_risk: {kind: published, reads: [portfolio]}

samples:
  first_filings: {kind: staged, reads: [ranked_filings, offered_parts, lineage], replaces: usable_filings}
  attributes_then: {kind: staged, reads: [statements, known_facts, id_conflicts, aliases, sectors, companies, lineage], replaces: attributes}
  outcomes: {kind: staged, reads: [histories, events, ratios, companies, lineage, name_suffixes]}
  home_rows: {kind: staged_view, reads: [outcomes, ratios]}
  table_rows: {kind: staged_view, reads: [ratios, statements]}
