-- One row per full extract that a later full extract of its company has replaced by the day.
-- That one holds every entry of the earlier, and whatever the register has corrected since.
with extracts as (
    select krs, reading_id, max(extract_on) as extract_on, max(retrieved_on) as retrieved_on, max(times_overwritten) as overwritten
    from lake_company_facts
    join documents using (reading_id)
    where is_full_extract and extract_on <= getvariable('as_of')
    group by all
)

select krs, reading_id
from extracts
qualify rank() over (partition by krs order by extract_on desc, retrieved_on desc, overwritten) > 1
