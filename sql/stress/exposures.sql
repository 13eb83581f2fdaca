-- One row per portfolio that has any of the companies: what they owe in it. A credit balance cannot be lost.
with debts as (
    select portfolio, company_id, greatest(exposure, 0) as owed, exposure is null as is_unvalued
    from published.portfolio
    where portfolio = coalesce(getvariable('portfolio'), portfolio)
)

select
    portfolio,
    round(sum(owed), 2) as exposure,
    round(sum(if(pd_1y is null, owed, 0)), 2) as exposure_without_grade,
    round(sum(owed * coalesce(pd_1y, 0)), 2) as expected_exposure_failing,
    round(sum(owed * coalesce(stressed_pd_1y, 0)), 2) as stressed_expected_exposure_failing,
    count(*) filter (is_unvalued) as companies_without_exposure
from debts
join stressed_ratings using (company_id)
group by portfolio
order by portfolio
