-- The twenty counterparties that are furthest over their suggested limit.
select *, exposure - suggested_limit as excess, count(*) over () as companies
from portfolio
where portfolio = getvariable('portfolio') and exposure > suggested_limit
order by excess desc, company_id
limit 20
