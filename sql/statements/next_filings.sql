-- One row per company that has filed: for how many days its next statement has been overdue.
-- A statement that the register lists counts as filed, whether or not it is among the inputs.
with filed as (
    select company_id, period_end from latest_statements
    union all
    select company_id, period_end from missing_filings
)

select
    company_id,
    if(closed_on is null, days_late(getvariable('as_of'), (max(period_end) + interval 1 year)::date), 0) as days_overdue
from filed
join companies using (company_id)
group by company_id, closed_on
