-- One row per content in `repeated_sightings`, with the reading that decides about it.
--
-- That is the last with today's options, even if it was refused. If there is no such reading, say because the
-- file was deleted before a rule changed, it is the last successful one. An upgrade never takes a table's
-- rows away: see `lesser_readings`. Nor does a reader that was stopped.
select content_id, document_id, reading_id, reader, revision, outcome
from repeated_sightings
anti join lesser_readings using (reading_id, revision)
left join wanted_readings using (content_id)
qualify row_number() over (
    partition by content_id
    order by
        reading_id in (from stopped_readings),
        document_id = coalesce(wanted_document_id, content_id) desc,
        (document_id = coalesce(wanted_document_id, content_id) or outcome = 'read') desc,
        run_id desc,
        outcome = 'read' desc,
        source
) = 1
