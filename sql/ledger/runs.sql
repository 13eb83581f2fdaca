-- One row per run that reached the gate, up to the one that made this database.
select
    run_id, as_of, started_at, status, run_id = getvariable('run_id') as is_current,
    files_found, files_loaded, files_duplicate, files_skipped, files_rejected, files_new, files_newly_rejected,
    ledger_entries, companies, statements,
    files_read_again, files_outdated, rows_new, rows_newly_rejected, statements_merged, files_fetched, companies_merged,
    method, watch_pd
from (
    from recorded_runs where run_id <> getvariable('run_id')
    union all by name
    select *, getvariable('run_status') as status from this_run
)
order by run_id
