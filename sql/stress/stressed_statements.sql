-- One row per shocked company that has a statement: its latest, after the shock. Each `_change` is in złoty.
with latest as (
    select
        known_histories.*, sales_shock, costs_shock, interest_shock,
        -- Without a line of costs, they are what the nearest profit leaves of the sales.
        greatest(coalesce(operating_costs, sales - coalesce(profit_on_sales, operating_profit, pretax_profit, net_profit)), 0)
            as costs,
        least(greatest(depreciation, 0), costs) as written_off,
        least(greatest(staff_costs, 0), costs - written_off) as wages,
        -- A form that lacks one of the two lines still owes the other.
        greatest(
            coalesce(long_term_liabilities + short_term_financial_liabilities, total_liabilities * getvariable('stress_debt_share')),
            long_term_liabilities, short_term_financial_liabilities, 0
        ) as debt,
        greatest(coalesce(income_tax, pretax_profit - net_profit), 0) as tax_paid,
        -- The micro form's cash is among its other current assets. A złoty stays, since no assets give no ratios.
        greatest(least(coalesce(cash, current_assets - inventory - receivables, 0), current_assets, total_assets - 1), 0)
            as spare_cash
    from known_histories
    join shocked_companies using (company_id, statement_company_id, period_end)
),

-- The costs that would go if all the sales did. They never move by more than the sales.
flexible as (
    select
        *,
        wages * getvariable('stress_staff_costs') as flexible_wages,
        written_off * getvariable('stress_depreciation') as flexible_depreciation,
        if(
            staff_costs is null,
            costs * getvariable('stress_unsplit_costs'),
            flexible_wages + flexible_depreciation + (costs - wages - written_off) * getvariable('stress_other_costs')
        ) as flexible_costs,
        sales_shock * if(flexible_costs > 0, least(greatest(sales, 0) / flexible_costs, 1), 0) as volume_shock
    from latest
),

operations as (
    select
        *,
        round(greatest(sales, 0) * sales_shock, 2) as sales_change,
        round(flexible_depreciation * volume_shock, 2) as depreciation_change,
        -- A shock to costs is one of prices, so it falls on what is still bought, and not on depreciation.
        round(flexible_wages * volume_shock * (1 + costs_shock) + wages * costs_shock, 2) as staff_change,
        round(
            flexible_costs * volume_shock + (costs - written_off + flexible_costs * volume_shock - depreciation_change) * costs_shock,
            2
        ) as costs_change,
        -- Lower rates save no more than was paid.
        round(
            greatest(
                debt * interest_shock / annual_factor(period_start, period_end),
                -abs(coalesce(interest, financial_costs))
            ),
            2
        ) as interest_change
    from flexible
),

-- Lost profit cuts the tax, then the cash, and is then borrowed. A gain is taxed at the statement's own rate.
changes as (
    select
        *,
        sales_change - costs_change as operating_change,
        operating_change - interest_change as pretax_change,
        if(
            pretax_change <= 0,
            greatest(pretax_change, -tax_paid),
            round(pretax_change * if(pretax_profit > tax_paid, tax_paid / pretax_profit, 0), 2)
        ) as tax_change,
        pretax_change - tax_change as net_change,
        greatest(net_change, -spare_cash) as cash_change,
        cash_change - net_change as debt_change
    from operations
)

select
    * replace (
        sales + sales_change as sales,
        total_revenue + sales_change as total_revenue,
        operating_costs + costs_change as operating_costs,
        cost_of_sales * if(costs > 0, 1 + costs_change / costs, 1) as cost_of_sales,
        depreciation + depreciation_change as depreciation,
        staff_costs + staff_change as staff_costs,
        value_added + operating_change + staff_change + depreciation_change as value_added,
        profit_on_sales + operating_change as profit_on_sales,
        operating_profit + operating_change as operating_profit,
        financial_costs + interest_change as financial_costs,
        interest + interest_change as interest,
        pretax_profit + pretax_change as pretax_profit,
        income_tax + tax_change as income_tax,
        net_profit + net_change as net_profit,
        cash + cash_change as cash,
        current_assets + cash_change as current_assets,
        total_assets + cash_change as total_assets,
        equity_and_liabilities + cash_change as equity_and_liabilities,
        equity + net_change as equity,
        retained_earnings + net_change as retained_earnings,
        short_term_financial_liabilities + debt_change as short_term_financial_liabilities,
        short_term_liabilities + debt_change as short_term_liabilities,
        total_liabilities + debt_change as total_liabilities
    )
from changes
