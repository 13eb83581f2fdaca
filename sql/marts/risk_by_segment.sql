-- One row per sector, voivodeship and size class: how its companies are rated.
with segments as (
    select status, pd_1y, verdict, sector, voivodeship, size_class
    from ratings
    join companies using (company_id)
)

select
    attribute,
    coalesce(value, 'unknown') as segment,
    count(*) as companies,
    count(*) filter (status = 'rated') as companies_rated,
    count(*) filter (status = 'in_proceedings') as companies_in_proceedings,
    -- Rounded, because threads add in no fixed order.
    round(avg(pd_1y) filter (status = 'rated'), 10) as mean_pd_1y,
    median(pd_1y) filter (status = 'rated') as median_pd_1y,
    avg((verdict = 'distressed')::integer) filter (status = 'rated') as distressed_share
from segments
unpivot include nulls (value for attribute in (sector, voivodeship, size_class))
group by all
