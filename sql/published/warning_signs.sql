-- One row per company and period: signs of trouble. NULL where the statement lacks the lines to tell.
with years as (
    select
        company_id, period_end, legal_form, has_going_concern_threat,
        current_assets, inventory, receivables, short_term_liabilities, short_term_financial_liabilities,
        equity, share_capital, reserves, prior_years_result, net_profit,
        round(total_liabilities - provisions - related_party_liabilities - total_assets, 2) > 0 as owes_over_assets,
        nullif(follows_on(period_start, lag(period_end) over history), false) as has_previous,
        lead(period_end) over history is null as is_latest
    from statements
    left join companies using (company_id)
    where company_id between getvariable('first_company') and getvariable('last_company')
    window history as (partition by company_id order by period_end)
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
    owes_over_assets
        and if(has_previous, lag(owes_over_assets) over history, null)
        and if(has_previous and lag(has_previous) over history, lag(owes_over_assets, 2) over history, null)
        as is_presumed_over_indebted,
    has_going_concern_threat,
    is_latest and filing_deadline((period_end + interval 1 year)::date) < getvariable('as_of') as is_filing_overdue
from years
window history as (partition by company_id order by period_end)
order by company_id, period_end
