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
        count(*) filter (was_seen) as files_read_again,
        count(*) filter (is_newly_rejected) as files_newly_rejected,
        coalesce(sum(rows_in_all) filter (is_first_copy and (not was_seen or rows_newly_rejected > 0)), 0)::bigint
            as rows_new,
        coalesce(sum(rows_newly_rejected) filter (is_first_copy), 0)::bigint as rows_newly_rejected
    from recent_documents
),

-- The gate blocks a run that has fewer statements than the last, but some losses are right, and are counted here:
-- two ids turn out to be one company, or two end dates one financial year; a quarter is left out because its
-- start is unclear; or a group's consolidated figures are left out because the company has its own.
merged as (
    select
        count(distinct (filed_as, stated_end)) - count(distinct (company_id, period_end))
            + (select count(*) from assumed_starts where assumed_start is null)
            + (
                select count(distinct (company_id, period_end))
                from superseded_groups anti join statements using (company_id, period_end)
            ) as statements_merged
    from ranked_filings
    where has_rivals
)

select
    getvariable('run_id') as run_id,
    getvariable('as_of') as as_of,
    getvariable('started_at') as started_at,
    *,
    (select count(*) from documents where is_outdated) as files_outdated,
    (select count(*) from sightings where outcome = 'read') as ledger_entries,
    (select count(*) from companies) as companies,
    (select count(*) from statements) as statements
from found, recent, merged
