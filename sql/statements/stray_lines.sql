-- One row per period for which tables give only a few lines, after the company has had a whole statement.
-- They are never what it is rated on. Unless they end a financial year, as a list of debtors or a share price does
-- not, they are no statement either, since they would shorten the next year.
with partial as materialized (
    select row_key, list_count([*columns(getvariable('lines'))]) as lines
    from chosen_figures
    where form = 'table' and not (
        has_balance_totals(coalesce(total_assets, equity_and_liabilities), equity, total_liabilities)
        and has_results_totals(sales, coalesce(net_profit, pretax_profit, operating_profit, profit_on_sales))
    )
),

periods as not materialized (
    select chosen_filings.*, coalesce(first_id, company_id) as line_id from chosen_filings left join lineage using (company_id)
)

select
    few.company_id, few.period_end, few.source, few.row_number, few.row_key,
    bool_or(month(whole.period_end) = month(few.period_end)) as ends_a_year
from (from periods semi join (from partial where lines <= 5) using (row_key)) as few
join (from periods anti join partial using (row_key)) as whole using (line_id)
group by all
having min(whole.period_end) < few.period_end and (max(whole.period_end) < few.period_end or not ends_a_year)
