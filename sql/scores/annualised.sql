-- One row per statement, in order: its lines, with flows scaled to a year.
select
    company_id,
    period_start,
    period_end,
    is_inherited,
    year(period_end)::integer as year,
    size_class_of(sales * annual_factor(period_start, period_end), total_assets) as size_class,
    columns(getvariable('balance_lines')),
    columns(getvariable('flow_lines')) * annual_factor(period_start, period_end) as '\0',
    columns(getvariable('prior_lines'))
from histories
