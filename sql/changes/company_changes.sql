-- One row per company that this publication adds, changes or removes, with the digests that the next compares.
-- A job may or may not have loaded a run that was since rolled back, so what that run listed is listed again.
with now as (
    select company_id, statements_digest, facts_digest, digest_of(rating) as rating_digest
    from company_digests
    join (
        -- These move with the day or with the peers alone, for nearly every company.
        select company_id, hash(hash(*columns(* exclude (
            as_of, statement_age_months, days_overdue, standing_known_on, peer_percentile, peers
        )))) as rating
        from ratings
    ) using (company_id)
),

undone as (
    select run_id from recorded_runs where status = 'rolled_back' and run_id > getvariable('last_published_run_id')
),

earlier as (
    select *, run_id in (from undone) as is_undone from recorded_changes where run_id <> getvariable('run_id')
),

before as (
    select
        company_id,
        arg_max_null(columns('_digest$'), run_id) as '\0',
        bool_or(is_undone and columns('_changed$')) as '\0',
        coalesce(arg_max(change <> 'removed', run_id) filter (not is_undone), false) as was_published
    from earlier
    group by company_id
)

from (
    select
        company_id,
        case when now.facts_digest is null then 'removed' when was_published then 'changed' else 'added' end as change,
        now.statements_digest is distinct from before.statements_digest or before.statements_changed is true
            as statements_changed,
        now.facts_digest is distinct from before.facts_digest or before.facts_changed is true as facts_changed,
        now.rating_digest is distinct from before.rating_digest or before.rating_changed is true as rating_changed,
        now.* exclude (company_id)
    from now
    full join before using (company_id)
)
where (statements_changed or facts_changed or rating_changed) and getvariable('run_status') = 'published'
order by company_id
