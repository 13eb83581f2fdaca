-- One row per report of a legal event that was known on the day.
select
    coalesce(company_id, krs, nip, other_id) as company_id,
    event_date,
    event,
    greatest(known_on, event_date) as reported_on,
    if(ended_on <= getvariable('as_of'), ended_on, null) as ended_on,
    source
from lake_events
join documents using (document_id)
left join aliases on filed_as = coalesce(krs, nip, other_id)
where reported_on <= getvariable('as_of')
