-- One row: what this run found and built.
select
    getvariable('run_id') as run_id,
    getvariable('as_of') as as_of,
    getvariable('started_at') as started_at,
    count(*) as files_found,
    count(*) filter (fate = 'loaded') as files_loaded,
    count(*) filter (fate = 'duplicate') as files_duplicate,
    count(*) filter (fate = 'skipped') as files_skipped,
    count(*) filter (fate = 'rejected') as files_rejected,
    -- New since the last publication, so that running a blocked night again does not excuse it.
    count(*) filter (is_new and fate <> 'skipped') as files_new,
    count(*) filter (is_new and fate = 'rejected') as files_newly_rejected,
    (select count(*) from lake_documents where outcome = 'read') as ledger_entries,
    (select count(*) from companies) as companies,
    (select count(*) from statements) as statements
from (select fate, read_in_run_id > getvariable('last_published_run_id') as is_new from found_documents)
