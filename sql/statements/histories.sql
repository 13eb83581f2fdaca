-- One row per statement in a company's history, in order, with the lines that scores and ratings read.
-- A total of zero that the other lines contradict counts as not given, and so does negative share capital.
-- A line that is not given follows from the others, where an identity gives it.
with with_assets as (
    select * replace (
        coalesce(
            nullif(total_assets, 0),
            if(equity_and_liabilities > 2, equity_and_liabilities, null),
            if(equity + total_liabilities > 2, equity + total_liabilities, null),
            if(fixed_assets + current_assets > 2, fixed_assets + current_assets, null),
            total_assets, equity_and_liabilities, equity + total_liabilities, fixed_assets + current_assets
        ) as total_assets,
        if(share_capital < 0, null, share_capital) as share_capital,
        coalesce(implied_sales, nullif(sales, 0), nullif(greatest(operating_costs + profit_on_sales, 0), 0), sales, operating_costs + profit_on_sales) as sales,
        operating_costs + coalesce(implied_sales - sales, 0) as operating_costs,
        total_revenue + coalesce(implied_sales - sales, 0) as total_revenue,
        value_added + coalesce(implied_sales - sales, 0) as value_added,
        coalesce(implied_pretax_profit, nullif(pretax_profit, 0), net_profit + income_tax, pretax_profit) as pretax_profit
    )
    from filed_histories
),

believed as (
    select * replace (
        unless_contradicted(equity, total_assets - total_liabilities, total_assets) as equity,
        unless_contradicted(total_liabilities, greatest(total_assets - equity, 0), total_assets) as total_liabilities,
        unless_contradicted(fixed_assets, tangible_assets, total_assets) as fixed_assets,
        unless_contradicted(current_assets, greatest(inventory, receivables, cash, explaining(balance_gap, total_assets - fixed_assets)), total_assets) as current_assets,
        unless_contradicted(
            short_term_liabilities,
            greatest(short_term_financial_liabilities, explaining(balance_gap, total_liabilities - provisions - long_term_liabilities)),
            total_assets
        ) as short_term_liabilities,
        -- A net profit of exactly 0 after a pre-tax loss, with no tax given, is a blank: use the pre-tax loss.
        if(net_profit = 0 and income_tax is null and pretax_profit < -2, pretax_profit, unless_contradicted(net_profit, pretax_profit - income_tax, pretax_profit))
            as net_profit
    )
    from with_assets
)

select * replace (
    coalesce(equity, round(total_assets - total_liabilities, 2)) as equity,
    coalesce(total_liabilities, if(total_assets >= equity, round(total_assets - equity, 2), null)) as total_liabilities,
    coalesce(fixed_assets, if(total_assets >= current_assets, round(total_assets - current_assets, 2), null)) as fixed_assets,
    coalesce(current_assets, if(total_assets >= fixed_assets, round(total_assets - fixed_assets, 2), null)) as current_assets,
    coalesce(net_profit, round(pretax_profit - income_tax, 2)) as net_profit
)
from believed
