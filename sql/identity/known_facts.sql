-- One row per set of facts about a company that was known on the day.
-- A user's company table outranks the register, and the register a filing's own header.
select
    krs, nip, other_id, name, legal_form, pkd, pkd_version, voivodeship, registered_on, exporter_class, ownership,
    best_id(krs, nip, other_id) as filed_as,
    known_on,
    authority_of(if(known_on is null, 3, 2), known_on, times_overwritten, known_on, content_id, row_number)
        as authority
from lake_company_facts
join documents using (reading_id)
where coalesce(known_on <= getvariable('as_of'), true)
union all by name
select
    krs, nip, other_id, name, legal_form, pkd, pkd_version, voivodeship, filed_as, known_on,
    authority_of(1, period_end, times_overwritten, known_on, content_id, row_number) as authority
from known_filings
