-- One row per company to look at: a poor grade, a sharp fall, a recent event, a warning or a declared threat.
with falls as (
    select company_id, sum(own_notches_worse) as notches
    from rating_changes
    where as_of > getvariable('as_of') - interval 1 year
    group by company_id
),

event_reasons as (
    select
        company_id,
        list(distinct event order by event) filter (event_date > getvariable('as_of') - interval 1 year) as recent,
        list(distinct event order by event) filter (is_standing_warning(event, event_date, ended_on, getvariable('as_of')))
            as standing
    from events
    where event <> 'transformation'
    group by company_id
),

reasons as (
    select
        company_id,
        nullif(array_to_string(recent, ', '), '') as recent_events,
        nullif(array_to_string(list_filter(standing, lambda event: not list_contains(coalesce(recent, []), event)), ', '), '')
            as older_warnings
    from event_reasons
)

select
    company_id, name, sector, size_class, voivodeship, status, grade, pd_1y, verdict,
    concat_ws(
        '; ',
        'event within a year: ' || recent_events,
        if(status <> 'closed', 'still standing: ' || older_warnings, null),
        if(status <> 'closed', 'proceedings in its name: ' || proceedings_in_name, null),
        if(status = 'rated' and pd_1y > getvariable('watch_pd'), 'high probability of failure', null),
        if(status = 'rated' and notches >= 3, 'down three grades or more within a year', null),
        if(status = 'rated' and has_going_concern_threat, 'declares a threat to going concern', null)
    ) as why_listed,
    reason_1
from ratings
join companies using (company_id)
left join falls using (company_id)
left join reasons using (company_id)
-- A transformed company goes on as its successor, which is the one to watch.
where why_listed <> '' and successor_id is null
order by pd_1y desc nulls last, company_id
