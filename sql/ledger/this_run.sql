-- One row: what this run found and built.
with found as (
    select
        count(*) as files_found,
        count(*) filter (fate = 'loaded') as files_loaded,
        count(*) filter (fate = 'duplicate') as files_duplicate,
        count(*) filter (fate = 'skipped') as files_skipped,
        count(*) filter (fate = 'rejected') as files_rejected
    from found_documents
),

recent as (
    select
        count(*) filter (not was_seen or is_newly_rejected) as files_new,
        count(*) filter (not was_seen and not is_newly_rejected and source ^@ getvariable('fetched_folder')) as files_fetched,
        count(*) filter (was_seen) as files_read_again,
        count(*) filter (is_newly_rejected) as files_newly_rejected,
        coalesce(sum(rows_in_all) filter (is_first_copy and (not was_seen or rows_newly_rejected > 0)), 0)::bigint
            as rows_new,
        coalesce(sum(rows_newly_rejected) filter (is_first_copy), 0)::bigint as rows_newly_rejected
    from recent_documents
)

select
    getvariable('run_id') as run_id,
    getvariable('as_of') as as_of,
    getvariable('started_at') as started_at,
    getvariable('method') as method,
    getvariable('watch_pd') as watch_pd,
    *,
    (select coalesce(sum(merged), 0)::bigint from merged_statements) as statements_merged,
    (select count(*) from merged_companies) as companies_merged,
    (select count(*) from documents where is_outdated) as files_outdated,
    (select count(*) from sightings where outcome = 'read') as ledger_entries,
    (select count(*) from companies) as companies,
    (select count(*) from statements) as statements
from found, recent
