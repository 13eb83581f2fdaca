-- One row per change of a company's grade or status, with its cause.
with steps as (
    select
        history.*,
        lag(history) over (partition by company_id order by run_id) as before
    from rating_history as history
)

select
    company_id,
    as_of,
    run_id,
    before.grade as grade_before,
    grade as grade_after,
    grade_rank - before.grade_rank as notches_worse,
    before.status as status_before,
    status as status_after,
    before.pd_1y as pd_1y_before,
    pd_1y as pd_1y_after,
    case
        when (status = 'in_proceedings') <> (before.status = 'in_proceedings') then 'event'
        when period_end > before.period_end or (period_end is not null and before.period_end is null) then 'new_filing'
        when period_end is distinct from before.period_end then 'withdrawal'
        when figures <> before.figures then 'correction'
        when status = 'stale' and before.status <> 'stale' and as_of > before.as_of
            and grade = before.grade then 'stale'
        when method <> before.method then 'model_or_settings'
        else 'company_data'
    end as cause
from steps
where before is not null and (grade is distinct from before.grade or status <> before.status)
order by company_id, run_id
