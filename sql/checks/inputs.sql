-- One row: what became of this run's files.
select
    'files' as subject,
    ledger_entries,
    files_found - files_loaded - files_duplicate - files_skipped - files_rejected as unaccounted,
    files_newly_rejected as rejected,
    greatest(getvariable('always_allowed'), floor(files_new * getvariable('rejected_share')))::bigint as allowed,
    (
        select count(*) from input_issues
        where first_run_id = runs.run_id and severity = 'error' and row_number is not null
    ) as rows_rejected
from runs
where is_current
