-- The twenty largest suggested write-downs, each with its arithmetic.
with largest as (
    select *, count(*) over () as companies
    from write_downs
    where portfolio = getvariable('portfolio') and write_down > 0
    order by write_down desc, company_id
    limit 20
),

-- Bands at one rate are one line.
lines as (
    select
        company_id, ageing_share > probability * loss_share as is_aged, if(is_aged, ageing_share, 0) as share,
        probability, loss_share, if(is_aged, band, null) as aged_band,
        sum(exposure) as exposure, sum(covered) as covered, sum(write_down) as write_down
    from write_down_parts
    semi join largest using (portfolio, balance_on, company_id)
    group by all
)

select largest.*, name, standing_known_on, is_outside_register, parts
from largest
join (select portfolio, company_id, name, standing_known_on, is_outside_register from portfolio) using (portfolio, company_id)
join (select company_id, list(lines order by share, aged_band) as parts from lines group by company_id) using (company_id)
order by write_down desc, company_id
