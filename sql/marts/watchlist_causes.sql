-- One row per company on the watchlist and cause, as codes.
with falls as (
    select company_id, sum(own_notches_worse) as notches
    from rating_changes
    where as_of > getvariable('as_of') - interval 1 year
    group by company_id
),

event_kinds as (
    select
        company_id,
        event,
        bool_or(event_date > getvariable('as_of') - interval 1 year) as is_recent,
        bool_or(is_standing_warning(event, event_date, ended_on, getvariable('as_of'))) as is_standing
    from (
        select company_id, event, event_date, ended_on
        from adverse_events
        where event_date is not null and (event <> 'default' or ended_on is null)
        union
        select company_id, event, event_date, ended_on from events where event in ('merger', 'struck_off')
    )
    group by all
),

-- A transformed company goes on as its successor, which is the one to watch.
candidates as (
    select company_id, status, pd_1y, has_going_concern_threat, is_going_concern_abandoned, has_sales_collapse
    from ratings
    join companies using (company_id)
    where successor_id is null
),

causes (company_id, rank, cause, event, value) as (
    select company_id, 1, 'recent_event', event, null::double from candidates join event_kinds using (company_id) where is_recent
    union all
    select company_id, 2, 'standing_warning', event, null
    from candidates join event_kinds using (company_id)
    where is_standing and not is_recent and status <> 'closed'
    union all
    select company_id, 3, 'proceedings_in_name', event, null
    from candidates
    join (select distinct company_id, event from adverse_events where event_date is null and ended_on is null) using (company_id)
    where status <> 'closed'
    union all
    select company_id, 4, 'high_probability', null, pd_1y from candidates where pd_1y > getvariable('watch_pd')
    union all
    select company_id, 5, 'sharp_fall', null, notches from candidates join falls using (company_id) where status = 'rated' and notches >= 3
    union all
    select company_id, 6, 'going_concern_abandoned', null, null from candidates where is_going_concern_abandoned and status <> 'closed'
    union all
    select company_id, 7, 'going_concern', null, null
    from candidates
    where has_going_concern_threat and is_going_concern_abandoned is not true and status <> 'closed'
    union all
    select company_id, 8, 'sales_collapse', null, null from candidates where has_sales_collapse and status <> 'closed'
    union all
    select company_id, 9, 'past_due', null, null from candidates semi join late_payers using (company_id) where status <> 'closed'
)

select company_id, row_number() over (partition by company_id order by rank, event)::integer as place, cause, event, value
from causes
order by company_id, place
