-- One row per company and period: signs of trouble. NULL where its lines are lacking, or cannot be right.
with years as (
    select *, lead(company_id) over () is distinct from company_id as is_latest from believed_histories
),

-- A few weeks say too little about a year's sales.
sales_falls as (
    select
        company_id, period_end,
        prior_sales > getvariable('collapse_from') and sales < (1 - getvariable('collapse_share')) * prior_sales
            as has_sales_collapse
    from inputs
    where days_compared >= 89 and sales is not null and prior_sales is not null
)

select
    company_id,
    period_end,
    current_assets < short_term_liabilities as fails_static_test,
    round(
        (current_assets - short_term_liabilities)
        - (inventory + receivables - (short_term_liabilities - short_term_financial_liabilities)),
        2
    ) < 0 as fails_functional_test,
    equity < 0 as has_negative_equity,
    -net_profit > share_capital / 2 as has_loss_over_half_capital,
    round(
        -(prior_years_result + net_profit) - reserves
        - share_capital / case legal_form when 'sp. z o.o.' then 2 when 'S.A.' then 3 end,
        2
    ) > 0 as must_vote_on_continuing,
    case
        when months_over_indebted >= 24 then true
        when is_since_known or not owes_over_assets(total_liabilities, provisions, related_party_liabilities, total_assets)
            then false
    end as is_presumed_over_indebted,
    has_going_concern_threat,
    is_latest and coalesce(deadline < getvariable('as_of'), false) as is_filing_overdue,
    months_over_indebted,
    is_going_concern_abandoned,
    has_sales_collapse
from years
left join sales_falls using (company_id, period_end)
left join over_indebted_spells using (company_id, period_end)
left join (select company_id, legal_form, deadline from companies left join next_deadlines using (company_id)) using (company_id)
where not is_inherited
