-- One row per sector, voivodeship and size class: the portfolio's exposure to it, and its weighted risk.
with own as (
    select exposure, pd_1y, portfolio.sector, voivodeship, size_class
    from portfolio
    left join companies using (company_id)
    where portfolio = getvariable('portfolio')
)

select
    attribute,
    coalesce(value, 'unknown') as segment,
    count(*) as companies,
    sum(exposure) as total,
    total / nullif(sum(total) over (partition by attribute), 0) as share,
    sum(exposure * pd_1y) / nullif(sum(exposure) filter (pd_1y is not null), 0) as weighted_pd_1y
from own
unpivot include nulls (value for attribute in (sector, voivodeship, size_class))
group by attribute, segment
order by attribute, total desc, segment
