-- One row per range of companies whose statements are scored together.
with running as (
    select company_id, sum(count(*)) over (order by company_id) as statements_so_far
    from statements
    group by company_id
)

select min(company_id), max(company_id)
from running
group by (statements_so_far - 1) // getvariable('statements_at_a_time')
order by all
