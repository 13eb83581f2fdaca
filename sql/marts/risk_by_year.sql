-- One row per year in which periods end: how that year's statements score.
select
    year(period_end)::integer as year,
    count(*) as statements,
    round(avg(pd_1y), 10) as mean_pd_1y,
    median(pd_1y) as median_pd_1y,
    avg((verdict = 'distressed')::integer) as distressed_share
from probabilities
join votes using (company_id, period_end)
group by all
order by all
