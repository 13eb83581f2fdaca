-- One row per counterparty and change of its grade or status after the day `since`, the gravest first.
-- A successor owes the debt, so its changes count too.
with debtors as (
    select company_id, company_id as debtor_id from portfolio
    union
    select predecessor_id, company_id from predecessors
)

select company_id, debtor_id, change.* exclude (debtor_id), name, exposure, standing_known_on, is_outside_register
from (from portfolio where portfolio = getvariable('portfolio'))
join debtors using (company_id)
join (select * rename (company_id as debtor_id) from rating_changes) as change using (debtor_id)
where as_of > getvariable('since')::date
order by
    status_after in ('in_proceedings', 'closed') desc, coalesce(notches_worse, 0) desc, exposure desc, company_id, run_id, debtor_id
