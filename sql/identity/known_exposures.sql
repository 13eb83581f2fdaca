-- One row per portfolio and company. A portfolio is a snapshot: its newest file replaces the earlier ones.
with listed as (
    select distinct portfolio, row_number, best_id(krs, nip, other_id) as filed_as, exposure, document_id
    from lake_exposures
    join documents using (document_id)
    qualify rank() over (partition by portfolio order by times_overwritten > 0, first_run_id desc) = 1
)

select portfolio, company_id, round(sum(exposure), 2) as exposure
from with_company(listed)
group by all
