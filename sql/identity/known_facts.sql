-- One row per set of facts about a company that was known on the day.
-- A user's company table outranks the register, and the register a filing's own header.
select
    krs, nip, other_id, is_krs_guessed, source, arrived_in,
    name, legal_form, pkd, pkd_version, voivodeship, registered_on, exporter_class, ownership,
    if(reader = 'register', 'register', 'table') as origin,
    known_on,
    coalesce(known_on, getvariable('as_of')) as on_day,
    -- The last day on which the facts are known to hold. For an extract, that is the day of its last entry.
    if(reader = 'register', least(coalesce(extract_on, known_on), getvariable('as_of')), known_on) as true_on,
    authority_of(if(known_on is null, 3, 2), known_on, times_overwritten, known_on, content_id, row_number)
        as authority
from lake_company_facts
join documents using (reading_id)
where coalesce(known_on <= getvariable('as_of'), true) and is_nip_answer is null
union all by name
select
    krs, nip, other_id, is_krs_guessed, source, arrived_in,
    name, legal_form, pkd, pkd_version, voivodeship, period_start, period_end,
    if(row_number = 0, 'filing', 'table') as origin,
    known_on,
    on_day,
    coalesce(prepared_on, period_end) as true_on,
    authority_of(1, period_end, times_overwritten, known_on, content_id, row_number) as authority
from known_filings
