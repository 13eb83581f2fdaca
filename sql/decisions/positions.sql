-- One row per portfolio and counterparty, in the current balance and in the one before, with its debtor's probability.
-- The current one is judged as of tonight, and the one before as of its own day.
with owing as (
    select
        balances.*,
        if(is_current, getvariable('as_of'), day) as judged_on,
        if(until <= judged_on, last_id, company_id) as debtor_id
    from balances
    left join lineage using (company_id)
    where is_current or (portfolio, day) in (select (portfolio, day) from previous_days)
),

then_rated as (
    select portfolio, balance_on as day, company_id, status, pd_1y from portfolio_history
)

-- A successor is not in the book, and so has only tonight's rating.
select
    owing.*,
    if(is_current or debtor_id <> owing.company_id, tonight.status, then_rated.status) as status,
    if(is_current or debtor_id <> owing.company_id, tonight.pd_1y, then_rated.pd_1y) as pd_1y
from owing
left join then_rated using (portfolio, day, company_id)
left join ratings as tonight on tonight.company_id = debtor_id
