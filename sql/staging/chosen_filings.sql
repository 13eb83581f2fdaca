-- One row per company and period: the filing that counts.
select * exclude (standing), count(*) over period as rivals
from ranked_filings
where standing = 1
window period as (partition by company_id, period_end)
qualify row_number() over (partition by company_id, period_end order by document_id, row_number desc, row_key) = 1
