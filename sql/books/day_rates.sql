-- One row per balance day and currency that has a rate by then: the last, in złoty.
with rates as (
    select currency, rate_on, arg_max(rate, (arrived_in, content_id, row_number)) as rate
    from lake_rates
    join documents using (reading_id)
    group by currency, rate_on
),

days as (select distinct balance_on from book_parts where balance_on is not null)

select balance_on, currency, arg_max(rate, rate_on) as rate
from days
join rates on rate_on <= balance_on
where currency <> 'PLN'
group by balance_on, currency
union all
select balance_on, 'PLN', 1 from days
