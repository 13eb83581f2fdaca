-- One row per sector, voivodeship, size class, status and grade: figures that add up over any choice of them.
select
    sector, voivodeship, size_class, status,
    coalesce(grade, 'none') as grade,
    count(*) as companies,
    count(watched.company_id) as companies_watched,
    -- Rounded, because threads add in no fixed order.
    round(sum(pd_1y), 10) as total_pd_1y
from company_index
join (select company_id, grade from ratings) using (company_id)
left join (select company_id from watchlist) as watched using (company_id)
group by all
order by all
