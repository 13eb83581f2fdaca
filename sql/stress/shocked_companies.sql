-- One row per company that is not closed: its sector's shock, as shares.
select
    company_id, statement_company_id, period_end,
    shock.sales / 100 as sales_shock,
    shock.costs / 100 as costs_shock,
    shock.interest / 100 as interest_shock,
    shock.sales <= 0 and shock.costs >= 0 and shock.interest >= 0 as is_adverse
from known_ratings
join (select company_id, coalesce(sector, 'unknown') as sector from companies) using (company_id)
join (select unnest(getvariable('shocks')) as shock) on shock.sector = sector
where status <> 'closed'
