-- One row per filing or table row: its amounts.
select
    row_key, document_id, form, has_going_concern_threat, is_going_concern_abandoned, balance_gap, results_gap,
    implied_sales, implied_pretax_profit, average_headcount, is_subject_to_audit,
    columns(getvariable('lines')), columns(getvariable('prior_lines'))
from filed_figures
union all by name
select
    row_key,
    document_id,
    'table' as form,
    without_dust(columns(getvariable('lines'))) as '\0',
    without_dust(columns(getvariable('prior_lines'))) as '\0',
    table_balance_gap(total_assets, equity, total_liabilities, equity_and_liabilities) as balance_gap,
    beyond_rounding(abs(sales - operating_costs - profit_on_sales), sales) as results_gap
from table_figures
