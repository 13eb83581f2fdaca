-- The ten largest of the groups that the book names.
select
    group_name,
    count(*) as companies,
    sum(exposure) as total,
    total / nullif((select exposure from portfolio_risk where portfolio = getvariable('portfolio')), 0) as share,
    sum(exposure_past_due) as exposure_past_due,
    arg_max({'grade': grade, 'status': status}, if(status = 'in_proceedings', 2, coalesce(pd_1y, 0))) as worst
from portfolio
where portfolio = getvariable('portfolio') and group_name is not null
group by group_name
order by total desc, group_name
limit 10
