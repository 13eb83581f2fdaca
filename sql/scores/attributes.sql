-- One row per company: what models may read about it beside its statements.
with of_lines as (
    select first_id, min(registered_on) as first_registered_on from lineage join companies using (company_id) group by all
)

select
    company_id, sector, sector_group, legal_form, exporter_class, ownership,
    coalesce(first_registered_on, registered_on) as founded_on
from companies
left join (select company_id, first_id from lineage) using (company_id)
left join of_lines using (first_id)
