-- The twenty counterparties that are furthest over the user's own limit.
select *, exposure - credit_limit as excess, count(*) over () as companies
from portfolio
where portfolio = getvariable('portfolio') and is_over_limit
order by excess desc, company_id
limit 20
