-- One row per company whose rating, or what it rests on, differs from the last one recorded.
with states as (
    select
        company_id, status, grade, grade_rank, pd_1y, pd_3y, period_end, figures, last_event_date,
        grade_basis, grade_reason, override_suspended_by,
        getvariable('method') as method
    from rating_states
),

last_recorded as (
    select
        company_id, status, grade, grade_rank, pd_1y, pd_3y, period_end, figures, last_event_date,
        grade_basis, grade_reason, override_suspended_by, method
    from earlier_ratings
    qualify run_id = max(run_id) over (partition by company_id)
),

legal_news as (
    select company_id
    from (select company_id, known_on, arrived_in from adverse_events union all select company_id, began_on, arrived_in from known_overrides)
    where known_on > getvariable('last_published_as_of') or arrived_in > getvariable('last_published_run_id')
)

select
    getvariable('run_id') as run_id,
    getvariable('as_of') as as_of,
    changed.*,
    has_news is not true and coalesce(is_read_anew or changed.method <> last_recorded.method, false) as is_method_change,
    company_id in (from legal_news) as has_legal_news
from (from states except from last_recorded) as changed
left join last_recorded using (company_id)
left join changed_figures using (company_id)
