-- One row per company whose rating, or what it rests on, differs from the last one recorded.
with states as (
    select
        company_id, status, grade, grade_rank, pd_1y, pd_3y, period_end, figures, last_event_date,
        grade_basis, grade_reason,
        getvariable('method') as method
    from rating_states
),

last_recorded as (
    select
        company_id, status, grade, grade_rank, pd_1y, pd_3y, period_end, figures, last_event_date,
        grade_basis, grade_reason, method
    from earlier_ratings
    qualify run_id = max(run_id) over (partition by company_id)
)

select
    getvariable('run_id') as run_id,
    getvariable('as_of') as as_of,
    changed.*,
    has_news is not true and coalesce(is_read_anew or changed.method <> last_recorded.method, false) as is_method_change
from (from states except from last_recorded) as changed
left join last_recorded using (company_id)
left join changed_figures using (company_id)
