-- One row per NIP that the list of VAT payers was asked about: the last KRS number that it gave, if any.
-- An answer does not say since when it holds. So it counts on every day, but only for a NIP that nothing else ties to
-- a KRS number. A successor that it names is made known by its own extract.
with answers as (
    select nip, arg_max(krs, (retrieved_on, arrived_in, reading_id)) as krs, min(source) as source
    from lake_company_facts
    join documents using (reading_id)
    where is_nip_answer
    group by nip
)

select krs, nip, null::text as other_id, source, null::date as on_day, krs is null as has_no_krs
from answers
where nip not in (select nip from known_facts semi join answers using (nip) where krs is not null)
