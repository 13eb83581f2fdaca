-- One row per counterparty and legal event, its own or a successor's, that became known after the day `since`.
-- The latest come first. One that an alert told of is known since that night, whenever it happened.
with debtors as (
    select company_id, company_id as debtor_id from portfolio
    union
    select predecessor_id, company_id from predecessors
),

alerted as (
    select company_id, event, event_date, min(as_of) as alerted_on
    from alerts
    where portfolio = getvariable('portfolio') and code = 'legal_event'
    group by all
)

select
    company_id, debtor_id, name, exposure, event, event_date, ended_on, standing_known_on, is_outside_register, status,
    greatest(event_date, known_on, alerted_on) as learnt_on
from (from portfolio where portfolio = getvariable('portfolio'))
join debtors using (company_id)
join (select * rename (company_id as debtor_id) from events) using (debtor_id)
left join alerted using (company_id, event, event_date)
where learnt_on > getvariable('since')::date
order by learnt_on desc, event_date desc, company_id, event, debtor_id
