-- One row per filing or table row: its amounts.
select
    row_key, form, has_going_concern_threat, balance_gap, results_gap,
    columns(getvariable('lines')), columns(getvariable('prior_lines'))
from filed_figures
union all by name
select
    row_key,
    'table' as form,
    columns(getvariable('lines')),
    -- A table rounded to thousands may be off by as much.
    case
        when greatest(abs(total_assets - equity - total_liabilities), abs(total_assets - equity_and_liabilities))
            > if(total_assets % 1000 = 0, least(2000, greatest(2, abs(total_assets) / 1000)), 2)
        then round(greatest(abs(total_assets - equity - total_liabilities), abs(total_assets - equity_and_liabilities)), 2)
        else 0
    end as balance_gap,
    case
        when abs(sales - operating_costs - profit_on_sales)
            > if(sales % 1000 = 0, least(2000, greatest(2, abs(sales) / 1000)), 2)
        then round(abs(sales - operating_costs - profit_on_sales), 2)
        else 0
    end as results_gap
from table_figures
