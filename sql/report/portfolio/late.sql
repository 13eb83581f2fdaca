-- The twenty largest amounts past due, those under the rule `past_due` first.
select *, count(*) over () as companies
from portfolio
where portfolio = getvariable('portfolio') and exposure_past_due > 0
order by is_seriously_late desc, exposure_past_due desc, company_id
limit 20
