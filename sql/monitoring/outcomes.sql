-- One row per cohort, horizon and grade: the failures that the published ratings foretold, and those that came.
-- A company that was transformed fails when its successor does.
with recursive failures as (
    select company_id, event_date, ended_on, event in getvariable('counted_events') as is_counted
    from published.events
    where is_failure(event)
    union
    select predecessor.company_id, event_date, ended_on, is_counted
    from failures
    join published.companies as predecessor on successor_id = failures.company_id
),

-- The first publication of each quarter. Missing events would pass for survival, so a horizon counts only if
-- the failures that were loaded reach from before its start to beyond its end.
cohorts as (
    select rated_on, horizon_years, (rated_on + to_years(horizon_years))::date as ends_on
    from (
        select min(as_of) as rated_on
        from published.runs
        where status = 'published'
        group by date_trunc('quarter', as_of)
    ), (values (1), (3)) as horizons (horizon_years)
    where (select min(event_date) from failures where is_counted) <= rated_on
        and ends_on <= (select max(event_date) from failures where is_counted)
),

members as (
    select
        rated_on, horizon_years, grade, grade_rank,
        if(horizon_years = 1, pd_1y, pd_3y) as pd,
        coalesce(failed_on <= ends_on, false) as has_failed
    from cohorts
    join rating_spells as spell on first_day <= rated_on and rated_on < replaced_on
    left join lateral (
        select min(event_date) as failed_on
        from failures
        where is_counted and company_id = spell.company_id and event_date > rated_on
    ) on true
    -- Its proceedings had begun, though the rating did not know yet: there was nothing left to foretell.
    anti join failures as earlier
        on earlier.company_id = spell.company_id
        and earlier.event_date <= rated_on
        and coalesce(earlier.ended_on > rated_on, true)
)

select
    rated_on,
    horizon_years,
    grade,
    count(*) as companies,
    sum(pd) as expected_failures,
    count(*) filter (has_failed) as realised_failures,
    avg(pd) as mean_pd,
    avg(has_failed::integer) as failure_rate
from members
group by rated_on, horizon_years, grade
order by rated_on, horizon_years, min(grade_rank)
