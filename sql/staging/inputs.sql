-- One row per statement of the companies in hand: all that its ratios read.
-- Last year's figures come from the filing's own column, or else from the statement just before it.
with neighbours as (
    select
        *,
        coalesce(follows_on(period_start, lag(period_end) over history), false) as has_previous,
        if(has_previous, annual_factor(lag(period_start) over history, lag(period_end) over history), 1)
            as prior_factor,
        prior_total_assets is null and has_previous as borrows_balance,
        prior_sales is null and has_previous as borrows_results
    from annualised
    where company_id between getvariable('first_company') and getvariable('last_company')
    window history as (partition by company_id order by period_end)
)

select
    * replace (
        if(borrows_balance, lag(total_assets) over history, prior_total_assets) as prior_total_assets,
        if(borrows_balance, lag(equity) over history, prior_equity) as prior_equity,
        if(borrows_balance, lag(total_liabilities) over history, prior_total_liabilities) as prior_total_liabilities,
        if(borrows_balance, lag(provisions) over history, prior_provisions) as prior_provisions,
        if(borrows_balance, lag(long_term_liabilities) over history, prior_long_term_liabilities)
            as prior_long_term_liabilities,
        if(borrows_balance, lag(short_term_liabilities) over history, prior_short_term_liabilities)
            as prior_short_term_liabilities,
        if(borrows_balance, lag(short_term_financial_liabilities) over history, prior_short_term_financial_liabilities)
            as prior_short_term_financial_liabilities,
        if(borrows_balance, lag(special_funds) over history, prior_special_funds) as prior_special_funds,
        if(borrows_results, lag(sales) over history, prior_sales * prior_factor) as prior_sales,
        if(borrows_results, lag(operating_profit) over history, prior_operating_profit * prior_factor)
            as prior_operating_profit,
        if(borrows_results, lag(net_profit) over history, prior_net_profit * prior_factor) as prior_net_profit
    )
from neighbours
window history as (partition by company_id order by period_end)
