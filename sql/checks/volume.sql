-- One row per count: how far it fell since the published run. Growth is never a fault.
with counts as (
    unpivot (
        select is_current, ledger_entries, companies, statements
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
    -- A few companies merge into one when their numbers are linked. The ledger only ever grows.
    case
        when subject = 'ledger_entries' or now = 0 then 0
        else greatest(getvariable('always_allowed'), floor(before * getvariable('shrink_share')))
    end::bigint as allowed
from pairs
