-- One row: what became of this run's files.
select
    'files' as subject,
    ledger_entries,
    (select count(*) from lost_parts) as parts_lost,
    files_found - files_loaded - files_duplicate - files_skipped - files_rejected as unaccounted,
    files_newly_rejected as rejected,
    -- What a sync fetched was checked as it came, so it says nothing of how sound a delivery is.
    budget(files_new - coalesce(files_fetched, 0), getvariable('rejected_share')) as allowed,
    rows_newly_rejected as rows_rejected,
    budget(rows_new, getvariable('rejected_row_share')) as rows_allowed
from runs
where is_current
