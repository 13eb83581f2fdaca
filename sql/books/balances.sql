-- One row per portfolio, published balance day and counterparty.
-- Credit notes come off what is late as far as they are late themselves. No part exceeds the one that holds it.
with sums as (
    select
        portfolio, day, is_current, company_id,
        max(balance_on) as balance_on,
        round(sum(columns('^(exposure|past_due|long_past_due|over_[0-9]+)$')), 2),
        max(days_past_due) as longest,
        -- What each of a customer's accounts or branches repeats counts once.
        round(sum(distinct credit_limit), 2) as credit_limit,
        round(sum(distinct collateral), 2) as collateral
    from owed_rows
    group by portfolio, day, is_current, company_id
)

select
    portfolio, day, is_current, company_id, balance_on, exposure, credit_limit, collateral,
    at_most(past_due, exposure) as exposure_past_due,
    at_most(over_30, exposure_past_due) as exposure_over_30,
    at_most(over_60, exposure_over_30) as exposure_over_60,
    at_most(over_90, exposure_over_60) as exposure_over_90,
    at_most(over_180, exposure_over_90) as exposure_over_180,
    at_most(over_365, exposure_over_180) as exposure_over_365,
    at_most(long_past_due, exposure_past_due) as long_past_due,
    if(exposure_past_due = 0, 0, longest)::integer as days_past_due
from sums
