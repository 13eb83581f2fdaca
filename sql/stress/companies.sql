-- One row per company that is asked about. A portfolio is shown whole, whichever sectors are shocked.
select company_id
from published.portfolio
where portfolio = getvariable('portfolio')
union all
select company_id
from published.companies
where getvariable('portfolio') is null and coalesce(
    company_id = getvariable('company_id'),
    coalesce(sector, 'unknown') in getvariable('sectors')
)
