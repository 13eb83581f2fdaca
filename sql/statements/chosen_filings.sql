-- One row per company and period: the filing that counts.
select * exclude (standing) from ranked_filings where not has_rivals
union all
select * exclude (standing)
from ranked_filings
where has_rivals
qualify row_number() over (
    partition by company_id, period_end order by standing, document_id, row_number desc, row_key
) = 1
