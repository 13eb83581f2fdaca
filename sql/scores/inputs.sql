-- One row per statement, in order: all the amounts that its ratios read.
-- Last year's figures come from the filing's own column, or else from the statement just before it.
with neighbours as (
    select
        *,
        coalesce(follows_on(period_start, previous(period_end)), false) as has_previous,
        previous(annual_factor(period_start, period_end)) as previous_factor
    from annualised
),

sources as (
    select
        *,
        if(has_previous, previous_factor, 1) as prior_factor,
        prior_total_assets is null and has_previous as borrows_balance,
        prior_sales is null and has_previous as borrows_results
    from neighbours
)

select
    * replace (
        if(borrows_balance, previous(total_assets), prior_total_assets) as prior_total_assets,
        if(borrows_balance, previous(equity), prior_equity) as prior_equity,
        if(borrows_balance, previous(total_liabilities), prior_total_liabilities) as prior_total_liabilities,
        if(borrows_balance, previous(provisions), prior_provisions) as prior_provisions,
        if(borrows_balance, previous(long_term_liabilities), prior_long_term_liabilities)
            as prior_long_term_liabilities,
        if(borrows_balance, previous(short_term_liabilities), prior_short_term_liabilities)
            as prior_short_term_liabilities,
        if(borrows_balance, previous(short_term_financial_liabilities), prior_short_term_financial_liabilities)
            as prior_short_term_financial_liabilities,
        if(borrows_balance, previous(special_funds), prior_special_funds) as prior_special_funds,
        if(borrows_results, previous(sales), prior_sales * prior_factor) as prior_sales,
        if(borrows_results, previous(operating_profit), prior_operating_profit * prior_factor)
            as prior_operating_profit,
        if(borrows_results, previous(net_profit), prior_net_profit * prior_factor) as prior_net_profit
    )
from sources
