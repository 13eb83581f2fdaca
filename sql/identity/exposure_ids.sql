-- One row per KRS number and NIP that a book gives together, and no other record does.
-- The others settle nothing about identity, and leaving them out keeps a new book from touching their families.
with given as materialized (
    select distinct krs, nip from lake_exposures semi join (from file_versions where is_loaded) using (reading_id) where krs is not null
),

described as materialized (
    select distinct krs, nip
    from (
        select krs, nip, reading_id from filed_figures
        union all select krs, nip, reading_id from table_figures
        union all select krs, nip, reading_id from lake_company_facts
    )
    semi join given using (krs)
    semi join documents using (reading_id)
)

select krs, nip, null::varchar as other_id
from given
anti join described on described.krs = given.krs and coalesce(described.nip = given.nip, given.nip is null)
