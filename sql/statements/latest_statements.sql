-- One row per company that has a statement: its latest.
select
    company_id, period_end, known_on, total_assets, operating_costs, net_profit,
    sales * annual_factor(period_start, period_end) as annual_sales,
    -- Tells a correction from the same figures in a file that was merely saved again.
    left(md5(period_start || list_value(*columns(getvariable('lines')))::varchar), 16) as figures
from statements
semi join (select company_id, max(period_end) as period_end from statements group by company_id)
    using (company_id, period_end)
