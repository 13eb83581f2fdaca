-- One row per portfolio and counterparty in the current book, with what the user calls it.
with current_rows as materialized (
    select portfolio, company_id, nip, name, customer_id, group_name, segment, currency, unconverted
    from owed_rows
    where is_current
),

labels as (
    select
        portfolio, company_id,
        min(nip) as own_nip,
        min(name) as own_name,
        string_agg(distinct customer_id, ', ' order by customer_id) as customer_id,
        min(group_name) as group_name,
        min(segment) as segment
    from current_rows
    group by portfolio, company_id
),

foreign_amounts as (
    select portfolio, company_id, in_currencies(amount, currency) as unconverted
    from (select portfolio, company_id, currency, sum(unconverted) as amount from current_rows where unconverted is not null group by all)
    group by portfolio, company_id
)

select * exclude (day, is_current)
from (from balances where is_current)
join labels using (portfolio, company_id)
left join foreign_amounts using (portfolio, company_id)
