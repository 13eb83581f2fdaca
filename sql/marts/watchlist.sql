-- One row per company to look at: a poor grade, a sharp fall, a recent event or a declared threat.
with falls as (
    select company_id, sum(own_notches_worse) as notches
    from rating_changes
    where as_of > getvariable('as_of') - interval 1 year
    group by company_id
)

select
    company_id, name, sector, size_class, voivodeship, status, grade, pd_1y, verdict,
    concat_ws(
        '; ',
        if(last_event_date > as_of - interval 1 year, 'event within a year: ' || last_event, null),
        if(status = 'rated' and pd_1y > getvariable('watch_pd'), 'high probability of failure', null),
        if(status = 'rated' and notches >= 3, 'down three grades or more within a year', null),
        if(status = 'rated' and has_going_concern_threat, 'declares a threat to going concern', null)
    ) as why_listed,
    reason_1
from ratings
join companies using (company_id)
left join falls using (company_id)
where why_listed <> ''
order by pd_1y desc nulls last, company_id
