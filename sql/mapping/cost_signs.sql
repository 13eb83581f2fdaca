-- One row per filing and column whose costs may be reversed: the signs under which its subtotals add up.
with suspects as (
    select
        filing, amount_column, revenue, costs, other_income, other_costs, income_tax, pretax_profit,
        coalesce(financial_income, 0) as financial_income,
        coalesce(financial_costs, 0) as financial_costs,
        coalesce(other_charges, 0) as other_charges,
        if(net_profit = 0, coalesce(net_surplus, 0), net_profit) as net_profit,
        -- Whether the filer writes costs as negatives, judged by the first cost that is not zero.
        if(coalesce(nullif(costs, 0), nullif(other_costs, 0), financial_costs, 0) < 0, -1, 1) as habit
    from filed_items
    where least(costs, other_costs, financial_costs, interest, income_tax) < 0
),

signs as (select unnest([1, -1]) as sign),

trials as (
    select
        suspects.*,
        operating.sign as operating_sign,
        other.sign as other_sign,
        financial.sign as financial_sign,
        tax.sign as tax_sign,
        revenue - operating_sign * costs + other_income - other_sign * other_costs
            + financial_income - financial_sign * financial_costs as pretax_from_above,
        net_profit + tax_sign * (income_tax + other_charges) as pretax_from_below,
        abs(pretax_from_above - coalesce(pretax_profit, pretax_from_below)) <= 2 as fits_above,
        abs(pretax_from_below - coalesce(pretax_profit, pretax_from_above)) <= 2 as fits_below,
        (operating_sign <> habit)::int + (other_sign <> habit)::int + (financial_sign <> habit)::int
            + (tax_sign <> habit)::int as departures
    from suspects, signs as operating, signs as other, signs as financial, signs as tax
)

-- Where nothing adds up, a negative cost is taken as reversed only if that is the filer's habit.
select
    filing,
    amount_column,
    if(fits_above, operating_sign, habit) as operating_sign,
    if(fits_above, other_sign, if(other_costs < 0, habit, 1)) as other_sign,
    if(fits_above, financial_sign, if(financial_costs < 0, habit, 1)) as financial_sign,
    if(fits_below, tax_sign, if(income_tax < 0, habit, 1)) as tax_sign
from trials
qualify row_number() over (
    partition by filing, amount_column
    order by fits_above desc, fits_below desc, departures, operating_sign, other_sign, financial_sign
) = 1
