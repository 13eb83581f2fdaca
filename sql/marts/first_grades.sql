-- One row per counterparty and balance day before the first publication: the grade that its statement then gave.
-- Of the rules only `past_due` is known for such a day. So there is none on a stale statement,
-- after an adverse event, or for a closed company.
with early as (
    select company_id, day, is_material(sum(long_past_due), sum(exposure)) as is_late
    from balances
    where day < (select min(as_of) from rating_history)
    group by company_id, day
),

-- Until a later period's statement is known.
graded as (
    select
        company_id, known_on, pd_1y,
        least(
            min(known_on) over (partition by company_id order by period_end rows between 1 following and unbounded following),
            (period_end + to_months(getvariable('stale_months')))::date
        ) as until
    from (select company_id, period_end, known_on from statements semi join early using (company_id))
    left join (select company_id, period_end, pd_1y from probabilities) using (company_id, period_end)
),

late_floor as (
    select pd_from * (1 + 1e-9) from rating_rules join master_scale using (grade) where rule = 'past_due'
),

ruled as (
    select
        early.company_id, day,
        greatest(pd_1y, if(is_late, (from late_floor), null)) as pd_1y
    from early
    join graded on graded.company_id = early.company_id and day >= known_on and day < until
    anti join adverse_events as event
        on event.company_id = early.company_id and coalesce(event_date, event.known_on) <= day
        and coalesce(ended_on > day, true)
    anti join companies on companies.company_id = early.company_id and closed_on <= day
    where graded.pd_1y is not null
)

select company_id, day, grade, pd_1y from ruled join master_scale on is_in_grade(pd_1y, pd_from, pd_to, grade_rank)
