-- The ten largest exposures, each with its share of the portfolio, alone and with those above it.
select
    company_id, name, status, grade, pd_1y, exposure, standing_known_on, is_outside_register,
    exposure / nullif(sum(exposure) over (), 0) as share,
    sum(exposure) over (order by exposure desc, company_id) / nullif(sum(exposure) over (), 0) as running_share
from portfolio
where portfolio = getvariable('portfolio')
order by exposure desc, company_id
limit 10
