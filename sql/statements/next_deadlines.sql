-- One row per company that has filed: the deadline for its next statement, unless it is closed.
-- A statement that the register lists counts as filed, whether or not it is among the inputs.
with filed as (
    select company_id, period_end from latest_statements
    union all
    select company_id, period_end from missing_filings
)

select company_id, if(closed_on is null, filing_deadline((max(period_end) + interval 1 year)::date), null) as deadline
from filed
join companies using (company_id)
group by company_id, closed_on
