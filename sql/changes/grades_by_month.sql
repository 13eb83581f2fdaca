-- One row per month end, segment, status and grade: how many companies had it. The segments are today's.
select
    month_end,
    coalesce(sector, 'unknown') as sector,
    coalesce(voivodeship, 'unknown') as voivodeship,
    coalesce(size_class, 'unknown') as size_class,
    status,
    coalesce(grade, 'none') as grade,
    count(*) as companies
from ratings_monthly
left join companies using (company_id)
group by all
order by all
