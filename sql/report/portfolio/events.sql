-- One row per legal event of a counterparty that happened, or that the register first showed, after the day `since`, the latest first.
select company_id, name, exposure, event, event_date, ended_on, standing_known_on, is_outside_register
from events
join (from portfolio where portfolio = getvariable('portfolio')) using (company_id)
where greatest(event_date, known_on) > getvariable('since')::date
order by event_date desc, company_id, event
