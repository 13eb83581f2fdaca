-- One row per KRS number in a published database: 0 if it is in a portfolio, 1 on the watchlist, else 2.
with numbers as (
    select company_id, 0 as priority from portfolio
    union all
    select company_id, 1 from watchlist
    union all
    select company_id, 2 from companies
    union all
    select company_id, 2 from events
)

select company_id, min(priority)
from numbers
where regexp_full_match(company_id, '0[0-9]{9}')
group by company_id
