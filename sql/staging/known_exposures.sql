-- One row per portfolio and company. A portfolio is a snapshot: its newest file replaces the earlier ones.
with listed as (
    select distinct portfolio, row_number, krs, nip, other_id, exposure, document_id
    from lake_exposures
    join documents using (document_id)
    qualify rank() over (partition by portfolio order by times_overwritten > 0, first_run_id desc) = 1
)

select portfolio, coalesce(company_id, krs, nip, other_id) as company_id, round(sum(exposure), 2) as exposure
from listed
left join aliases on filed_as = coalesce(krs, nip, other_id)
group by all
