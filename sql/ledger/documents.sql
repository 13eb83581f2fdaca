-- One row per content that the build uses, with the reading that it uses. Withdrawn contents are left out.
-- `lone` is the usual case: a file that was read once.
with lone as (
    select
        content_id, document_id, reading_id, reader, revision, source, ingested_on,
        run_id as arrived_in, 0 as times_overwritten
    from sightings
    anti join withdrawn_contents using (content_id)
    anti join arrivals using (content_id)
    where outcome = 'read'
),

-- Versions of a snapshot that were saved over or did not load. A workbook that also holds a log stays for that.
retired as (
    select content_id
    from file_versions
    group by content_id
    having bool_and(kinds <> [] and kinds = snapshot_kinds and (replaced_in is not null or not is_loaded))
),

counting as (
    from lone
    union all by name
    select * exclude (outcome)
    from chosen_readings
    join arrivals using (content_id)
    anti join retired using (content_id)
    where outcome = 'read'
)

select
    counting.* exclude (revision),
    revision < current_revision or is_frozen is true or document_id <> coalesce(wanted_document_id, content_id)
        as is_outdated
from counting
left join revisions using (reader)
left join wanted_readings using (content_id)
