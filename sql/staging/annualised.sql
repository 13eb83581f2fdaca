-- One row per statement: its lines with flows scaled to a year, and its company's attributes.
select
    company_id,
    period_start,
    period_end,
    year(period_end)::integer as year,
    sector,
    sector_group,
    size_class_of(sales * annual_factor(period_start, period_end), total_assets) as size_class,
    legal_form,
    exporter_class,
    ownership,
    columns(getvariable('balance_lines')),
    columns(getvariable('flow_lines')) * annual_factor(period_start, period_end) as '\0',
    columns(getvariable('prior_lines'))
from statements
left join companies using (company_id)
