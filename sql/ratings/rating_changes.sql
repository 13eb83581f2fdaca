-- One row per change of a company's grade or status, with its cause.
with steps as (
    select
        history.*,
        lag(history) over (partition by company_id order by run_id) as before
    from rating_history as history
),

changes as (
    select
        *,
        override_suspended_by is not null and before.grade_basis = 'override' as is_newly_suspended,
        case
            -- A new method can make an old event or override count, or count otherwise.
            when method <> before.method and is_method_change and not has_legal_news
                and (status = 'in_proceedings' or grade_basis = 'override' or is_newly_suspended) then 'model_or_settings'
            when is_newly_suspended then 'event'
            when (status = 'in_proceedings') <> (before.status = 'in_proceedings') then 'event'
            when (status = 'closed') <> (before.status = 'closed') then 'event'
            when 'override' in (grade_basis, before.grade_basis) then 'override'
            when grade_reason = 'stale' and before.status <> 'stale' and method = before.method
                and period_end = before.period_end then 'stale'
            -- A rule that has come to apply; or one that has ceased to, with no new statement to explain it.
            when (method = before.method or (has_legal_news and is_warning(grade_reason)))
                and grade_reason is distinct from before.grade_reason
                and (status = before.status or (status = 'stale' and grade <> before.grade))
                and (
                    (grade_basis = 'rule' and grade_reason <> 'stale')
                    or (period_end = before.period_end and figures = before.figures)
                ) then 'rule'
            when period_end > before.period_end or (period_end is not null and before.period_end is null)
                then 'new_filing'
            when period_end is distinct from before.period_end and is_method_change and method = before.method
                then 'model_or_settings'
            when period_end is distinct from before.period_end then 'withdrawal'
            when figures <> before.figures then if(is_method_change, 'model_or_settings', 'correction')
            when status = 'stale' and before.status <> 'stale' and as_of > before.as_of
                and grade = before.grade then 'stale'
            when is_method_change or method <> before.method then 'model_or_settings'
            else 'company_data'
        end as cause
    from steps
    where before is not null and (grade is distinct from before.grade or status <> before.status)
),

-- Grades of two methods cannot be compared. Where the method changed in the same night as the statement,
-- both statements are graded again by today's method.
graded_today as (
    select company_id, period_end, grade_rank as rank_today
    from probabilities
    semi join (from changes where method <> before.method and period_end <> before.period_end) using (company_id)
    join master_scale on is_in_grade(pd_1y, pd_from, pd_to, grade_rank)
)

select
    changes.company_id,
    as_of,
    run_id,
    before.grade as grade_before,
    grade as grade_after,
    grade_rank - before.grade_rank as notches_worse,
    before.status as status_before,
    status as status_after,
    before.pd_1y as pd_1y_before,
    pd_1y as pd_1y_after,
    cause,
    case
        when notches_worse is null then null
        when cause in ('model_or_settings', 'override') then 0
        when method = before.method then notches_worse
        else coalesce(later.rank_today - earlier.rank_today, 0)
    end as own_notches_worse,
    case cause
        when 'event' then if(is_newly_suspended, override_suspended_by, null)
        when grade_basis then grade_reason
        when before.grade_basis then before.grade_reason
    end as cause_detail,
    case when own_notches_worse > 0 then 'downgrade' when own_notches_worse < 0 then 'upgrade' end as grade_move
from changes
left join graded_today as later on later.company_id = changes.company_id and later.period_end = changes.period_end
left join graded_today as earlier on earlier.company_id = changes.company_id and earlier.period_end = before.period_end
order by changes.company_id, run_id
