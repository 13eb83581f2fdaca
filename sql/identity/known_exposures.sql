-- One row per portfolio and company. A NIP stands for the company that holds it now, even beside an old KRS number.
select
    portfolio,
    if(nip is null, company_id, coalesce(last_id, company_id)) as company_id,
    round(sum(exposure), 2) as exposure
from with_company(exposure_reports)
left join lineage using (company_id)
group by 1, 2
