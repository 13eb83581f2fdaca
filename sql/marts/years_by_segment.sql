-- One row per sector, voivodeship, size class and year in which periods end: figures that add up over any choice of them.
select
    sector, voivodeship, size_class,
    year(period_end)::integer as year,
    count(*) as statements_with_probability,
    round(sum(probabilities.pd_1y), 10) as total_pd_1y
from probabilities
join company_index using (company_id)
where probabilities.pd_1y is not null
group by all
order by all
