-- One row per counterparty with a material amount long past due, over all the portfolios.
select company_id
from balances
where is_current
group by company_id
having is_material(sum(long_past_due), sum(exposure))
