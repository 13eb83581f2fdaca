-- One row per company and period: signs of trouble. NULL where its lines are lacking, or cannot be right.
with believed as (
    select * replace (
        if_possible(total_assets, null) as total_assets,
        if_possible(total_liabilities, null) as total_liabilities,
        if_possible(current_assets, total_assets) as current_assets,
        if_possible(inventory, total_assets) as inventory,
        if_possible(receivables, total_assets) as receivables,
        if_possible(provisions, total_liabilities) as provisions,
        if_possible(short_term_liabilities, total_liabilities) as short_term_liabilities
    )
    from histories
),

years as (
    select
        *,
        round(total_liabilities - provisions - related_party_liabilities - total_assets, 2) > 0 as owes_over_assets,
        follows_on(period_start, previous(period_end)) as has_previous,
        lead(company_id) over () is distinct from company_id as is_latest
    from believed
),

two_years as (
    select *, owes_over_assets and if(has_previous, previous(owes_over_assets), null) as owes_two_years
    from years
),

three_years as (
    select *, owes_over_assets and if(has_previous, previous(owes_two_years), null) as owes_three_years
    from two_years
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
    owes_three_years as is_presumed_over_indebted,
    has_going_concern_threat,
    is_latest and days_overdue > 0 as is_filing_overdue
from three_years
left join (select company_id, legal_form from companies) using (company_id)
left join next_filings using (company_id)
where not is_inherited
