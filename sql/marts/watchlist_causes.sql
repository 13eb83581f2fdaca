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
    from events
    where event <> 'transformation'
    group by all
),

-- A transformed company goes on as its successor, which is the one to watch.
candidates as (
    select company_id, status, pd_1y, has_going_concern_threat, proceedings_in_name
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
    select company_id, 3, 'proceedings_in_name', proceedings_in_name, null
    from candidates
    where proceedings_in_name is not null and status <> 'closed'
    union all
    select company_id, 4, 'high_probability', null, pd_1y from candidates where status = 'rated' and pd_1y > getvariable('watch_pd')
    union all
    select company_id, 5, 'sharp_fall', null, notches from candidates join falls using (company_id) where status = 'rated' and notches >= 3
    union all
    select company_id, 6, 'going_concern', null, null from candidates where status = 'rated' and has_going_concern_threat
)

select company_id, row_number() over (partition by company_id order by rank, event)::integer as place, cause, event, value
from causes
order by company_id, place
