-- One row per count: how far it fell since the published run. Growth is never a fault.
with counts as (
    unpivot (
        select
            is_current, ledger_entries,
            -- Companies and statements that became one because two numbers were linked are not lost.
            companies + if(count(companies_merged) over () = 2, companies_merged, 0) as companies,
            statements + if(count(statements_merged) over () = 2, statements_merged, 0) as statements
        from runs
        where is_current or run_id = getvariable('compared_run_id')
    )
    on ledger_entries, companies, statements into name subject value amount
),

pairs as (
    select subject, coalesce(max(amount) filter (not is_current), 0) as before, max(amount) filter (is_current) as now
    from counts
    group by subject
)

select
    subject,
    greatest(before - now, 0) as lost,
    -- The ledger only ever grows.
    if(subject = 'ledger_entries' or now = 0, 0, budget(before, getvariable('shrink_share'))) as allowed
from pairs
