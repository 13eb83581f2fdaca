-- One row per sector, voivodeship, size class and segment of the user's: the portfolio's exposure to it, and its weighted risk.
with own as (
    select exposure, pd_1y, portfolio.sector, voivodeship, size_class, portfolio.segment as own_segment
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
    sum(greatest(exposure, 0) * pd_1y) / nullif(sum(greatest(exposure, 0)) filter (pd_1y is not null), 0) as weighted_pd_1y,
    count(*) over (partition by attribute) as segments
from own
unpivot include nulls (value for attribute in (sector, voivodeship, size_class, own_segment))
group by attribute, segment
qualify row_number() over (partition by attribute order by total desc, segment) <= 25
    and (attribute <> 'own_segment' or bool_or(segment <> 'unknown') over (partition by attribute))
order by attribute, total desc, segment
