-- One row per sighting of a content that has an issue under any reading.
with troubled as (select distinct content_id from sightings semi join lake_issues using (document_id))

select
    run_id, path, source, content_id, reading_id, outcome,
    -- A reading's issues are stored by the run that first made it. Format 1 stored a refusal's every time.
    if(is_format_1 and outcome <> 'read', run_id, min(run_id) over (partition by reading_id, outcome)) as stored_in
from sightings
semi join troubled using (content_id)
