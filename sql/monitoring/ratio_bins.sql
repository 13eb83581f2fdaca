-- One row per bin of one ratio: the deciles of a year ago, and a bin for NULL.
with observed as (
    select is_reference, columns(lambda name: name = getvariable('ratio'))::double as value
    from compared_ratios
),

deciles as (
    select quantile_disc(value, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]) as edges
    from observed
    where is_reference
)

select count(*) filter (is_reference) as expected, count(*) filter (not is_reference) as actual
from observed, deciles
group by value is null, len(list_filter(edges, lambda edge: edge < value))
