-- One row per company and side: its latest statement today, and the one that was its latest a year ago.
with sides (is_reference, day) as (
    values (false, getvariable('as_of')), (true, getvariable('year_ago'))
)

select is_reference, company_id, max(period_end) as period_end
from published.statements
join sides on known_on <= day and period_end + to_months(getvariable('stale_months')) > day
group by is_reference, company_id
