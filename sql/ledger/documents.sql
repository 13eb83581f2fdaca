-- One row per content that the build uses, with the reading that it uses. Withdrawn contents are left out.
--
-- `lone` is the usual case: a file that was read once. For the others, `chosen` takes the last reading with
-- today's options, and if that reading was refused, the content is left out. If there is no such reading, say
-- because the file was deleted before a rule changed, it takes the last successful one. An upgrade never
-- takes a table's rows away: see `lesser_readings`.
with lone as (
    select
        content_id, document_id, reading_id, reader, revision, source, ingested_on,
        run_id as arrived_in, 0 as times_overwritten
    from sightings
    anti join withdrawn_contents using (content_id)
    anti join arrivals using (content_id)
    where outcome = 'read'
),

chosen as (
    select content_id, document_id, reading_id, reader, revision, outcome
    from repeated_sightings
    anti join lesser_readings using (reading_id, revision)
    left join wanted_readings using (content_id)
    qualify row_number() over (
        partition by content_id
        order by
            document_id = coalesce(wanted_document_id, content_id) desc,
            (document_id = coalesce(wanted_document_id, content_id) or outcome = 'read') desc,
            run_id desc,
            outcome = 'read' desc,
            source
    ) = 1
),

counting as (
    from lone
    union all by name
    select * exclude (outcome) from chosen join arrivals using (content_id) where outcome = 'read'
)

select
    counting.* exclude (revision),
    revision < current_revision or is_frozen is true or document_id <> coalesce(wanted_document_id, content_id)
        as is_outdated
from counting
left join revisions using (reader)
left join wanted_readings using (content_id)
