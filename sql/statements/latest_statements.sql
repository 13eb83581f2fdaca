-- One row per company that has a statement: its latest, or its predecessor's until it has filed.
select
    company_id, statement_company_id, period_end, known_on, filing_delay_days, period_start,
    total_assets, fixed_assets, tangible_assets, total_liabilities, total_revenue, operating_costs, net_profit, equity,
    sales * annual_factor(period_start, period_end) as annual_sales,
    -- Tells a correction from the same figures in a file that was merely saved again.
    left(md5(period_start || list_value(*columns(getvariable('lines')))::varchar), 16) as figures
from histories
semi join (
    -- The opening balance of a liquidation lasts a day and has no results. The period before it says more.
    select company_id, coalesce(max(period_end) filter (period_end - period_start >= 7), max(period_end)) as period_end
    from filed_histories
    anti join (select company_id as statement_company_id, period_end from stray_lines) using (statement_company_id, period_end)
    group by company_id
) using (company_id, period_end)
