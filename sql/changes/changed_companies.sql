-- One row per company whose statements, facts or rating changed or went, in each of the last 30 publications.
with publications as (
    select run_id, as_of from runs where status = 'published' order by run_id desc limit 30
)

select run_id, as_of, company_id, change, statements_changed, facts_changed, rating_changed
from (
    from recorded_changes where run_id <> getvariable('run_id')
    union all by name
    select getvariable('run_id') as run_id, * from company_changes
)
join publications using (run_id)
order by run_id, company_id
