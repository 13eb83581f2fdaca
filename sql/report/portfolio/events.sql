-- One row per legal event of a counterparty that became known after the day `since`, the latest first.
-- One that an alert told of is known since that night, whenever it happened.
with alerted as (
    select company_id, event, event_date, min(as_of) as alerted_on
    from alerts
    where portfolio = getvariable('portfolio') and code = 'legal_event'
    group by all
)

select
    company_id, name, exposure, event, event_date, ended_on, standing_known_on, is_outside_register, status,
    greatest(event_date, known_on, alerted_on) as learnt_on
from events
join (from portfolio where portfolio = getvariable('portfolio')) using (company_id)
left join alerted using (company_id, event, event_date)
where learnt_on > getvariable('since')::date
order by learnt_on desc, event_date desc, company_id, event
