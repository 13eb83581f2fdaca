-- One row per filing or table row, with the day on which it became known. Its amounts are joined later.
with offered as (
    select
        row_key, reading_id, 0 as row_number, krs, nip, other_id, name, pkd, pkd_version, voivodeship,
        -- This is the only code of a legal form whose meaning is confirmed. Others are read from the name.
        if(legal_form_code = '17', 'sp. z o.o.', null) as legal_form,
        period_start, period_end, prepared_on, published_on
    from filed_figures
    left join publication_dates using (reading_id)
    where coalesce(deleted_on > getvariable('as_of'), true)
    union all by name
    select
        row_key, reading_id, row_number, krs, nip, other_id, is_krs_guessed, name, pkd, pkd_version, voivodeship,
        legal_form, period_start, period_end, prepared_on, published_on, is_consolidated, is_interim, is_comparative
    from table_figures
)

select
    -- A day of preparation over a year in the future is a typing error, and would outrank every correction.
    offered.* exclude (reading_id) replace (if(prepared_on > ingested_on + 366, null, prepared_on) as prepared_on),
    best_id(krs, nip, other_id) as filed_as,
    period_end as on_day,
    source,
    content_id,
    -- Only tables are ranked by their arrival.
    if(row_number > 0, arrived_in, null) as arrived_in,
    times_overwritten,
    coalesce(published_on, filed_on, least(greatest(offered.prepared_on, nominal_deadline(period_end)), ingested_on))
        as known_on
from offered
join documents using (reading_id)
left join register_dates using (row_key)
