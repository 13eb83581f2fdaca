-- One row per filing and column of amounts: the statement lines, costs positive, in the filed unit.
with signed as (
    select
        filed_items.* replace (
            costs * coalesce(operating_sign, 1) as costs,
            cost_of_sales * coalesce(operating_sign, 1) as cost_of_sales,
            purchases * coalesce(operating_sign, 1) as purchases,
            staff_costs * coalesce(operating_sign, 1) as staff_costs,
            coalesce(depreciation * coalesce(operating_sign, 1), cash_flow_depreciation) as depreciation,
            other_costs * coalesce(other_sign, 1) as other_costs,
            financial_costs * coalesce(financial_sign, 1) as financial_costs,
            interest * coalesce(financial_sign, 1) as interest,
            income_tax * coalesce(tax_sign, 1) as income_tax,
            coalesce(other_charges * coalesce(tax_sign, 1), 0) as other_charges,
            if(net_profit = 0, coalesce(net_surplus, 0), net_profit) as net_profit,
            -- Advance distributions are negative. If equity adds up only with the sign reversed, it was left out.
            case
                when advance_distributions > 2 and abs(
                    share_capital + reserves + revaluation_reserve + prior_years_result + result_in_equity
                    - advance_distributions - equity
                ) <= 2 then -advance_distributions
                else coalesce(advance_distributions, 0)
            end as advance_distributions
        )
    from filed_items
    left join cost_signs using (filing, amount_column)
),

with_subtotals as (
    select
        * replace (
            coalesce(profit_on_sales, revenue - costs) as profit_on_sales,
            -- The micro form does not separate operating from financial items.
            case
                when financial_costs is not null
                then coalesce(operating_profit, profit_on_sales + other_income - other_costs)
            end as operating_profit,
            coalesce(pretax_profit, net_profit + income_tax) as pretax_profit
        )
    from signed
)

select
    *,
    reserves - coalesce(share_premium, 0) + prior_years_result + result_in_equity + advance_distributions
        as retained_earnings,
    sales + other_income + coalesce(financial_income, 0) as total_revenue,
    sales - profit_on_sales as operating_costs,
    sales - purchases as value_added,
    null::double as market_value,
    greatest(
        abs(total_assets - equity_and_liabilities),
        abs(total_assets - fixed_assets - current_assets - other_assets),
        abs(current_assets - inventory - receivables - other_current_assets),
        if(cash = 0, abs(cash_parts), 0),
        abs(equity_and_liabilities - equity - total_liabilities),
        abs(total_liabilities - provisions - long_term_liabilities - short_term_liabilities - accruals)
    ) as balance_gap,
    greatest(
        abs(profit_on_sales - revenue + costs),
        if(financial_costs = 0, abs(interest), 0),
        abs(operating_profit - profit_on_sales - other_income + other_costs),
        abs(
            pretax_profit - profit_on_sales - other_income + other_costs
            - coalesce(financial_income - financial_costs, 0)
        ),
        abs(net_profit - pretax_profit + income_tax + other_charges)
    ) as results_gap,
    -- What the other lines give, where a total was left at zero.
    if(revenue = 0 and profit_on_sales + costs > 2, profit_on_sales + costs + sales, null) as implied_sales,
    if(
        net_profit = 0 and pretax_profit in (0, income_tax),
        profit_on_sales + other_income - other_costs + coalesce(financial_income - financial_costs, 0),
        null
    ) as implied_pretax_profit,
    total_assets <> 0 or total_liabilities <> 0 as has_balance,
    revenue <> 0 or costs <> 0 or net_profit <> 0 as has_results
from with_subtotals
