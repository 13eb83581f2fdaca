-- The twenty largest exposures to companies of which too little is known for a probability.
select company_id, name, status, exposure, standing_known_on, is_outside_register, count(*) over () as companies
from portfolio
where portfolio = getvariable('portfolio') and pd_1y is null and status not in ('in_proceedings', 'closed')
order by exposure desc, company_id
limit 20
