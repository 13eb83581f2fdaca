-- One row per statement, in order: all the amounts that its ratios read.
-- Last year's figures come from the filing's own column, or else from the statement just before it.
with neighbours as (
    select
        *,
        previous(period_start) as previous_start,
        previous(period_end) as previous_end,
        previous(sales) as previous_sales
    from annualised
),

sources as (
    select
        *,
        coalesce(follows_on(period_start, previous_end), false) as has_previous,
        if(has_previous, annual_factor(previous_start, previous_end), 1) as prior_factor,
        prior_total_assets is null and has_previous as borrows_balance,
        prior_sales is null and has_previous as borrows_results,
        -- A filing does not say how long its prior-year column's period was. After a period that was no year,
        -- other sales than that period's show that the column is of some other time.
        case
            when not has_previous then 365
            when prior_factor <> 1 and abs(prior_sales * prior_factor - previous_sales) > previous_sales / 10 then 0
            else previous_end - previous_start + 1
        end as prior_days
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
        if(borrows_results, previous_sales, prior_sales * prior_factor) as prior_sales,
        if(borrows_results, previous(operating_profit), prior_operating_profit * prior_factor)
            as prior_operating_profit,
        if(borrows_results, previous(net_profit), prior_net_profit * prior_factor) as prior_net_profit
    ),
    least(period_end - period_start + 1, prior_days) as days_compared
from sources
