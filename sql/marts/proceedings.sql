-- One row per company and kind of insolvency proceedings: its latest case, and the day on which that became known.
-- A transformed company goes on as its successor, which has its cases.
with cases as (
    select company_id, event, event_date, ended_on, known_on, arrived_in
    from adverse_events
    anti join (from companies where successor_id is not null) using (company_id)
    where is_failure(event)
    -- Two sources may give one case different days.
    qualify coalesce(event_date - lag(event_date) over (partition by company_id, event order by event_date) > 90, true)
),

-- What a home's first publication shows is its past, and no news.
later_loads as (
    select run_id as arrived_in, published_on as loaded_on
    from nights
    where published_in > (select min(published_in) from nights)
)

select
    company_id, event, event_date, ended_on,
    greatest(event_date, known_on, if(ended_on < loaded_on, null, loaded_on)) as learnt_on
from cases
left join later_loads using (arrived_in)
qualify row_number() over (partition by company_id, event order by learnt_on desc, event_date desc, ended_on desc) = 1
order by company_id, event
