-- One row per portfolio and company. A portfolio is a snapshot: the file that arrived last replaces the others.
with listed as (
    select distinct portfolio, row_number, best_id(krs, nip, other_id) as filed_as, exposure, reading_id
    from lake_exposures
    join documents using (reading_id)
    qualify rank() over (partition by portfolio order by arrived_in desc) = 1
)

select portfolio, company_id, round(sum(exposure), 2) as exposure
from with_company(listed)
group by all
