-- One row per period that has too few lines to be rated on.
select company_id, period_end from statement_issues where code = 'stray_lines'
