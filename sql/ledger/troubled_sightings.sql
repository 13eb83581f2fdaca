-- One row per sighting of a content that has an issue under any reading.
with troubled as (select distinct content_id from sightings semi join lake_issues using (document_id))

select
    run_id, path, source, content_id, reading_id, outcome,
    -- The run under which `lake_issues` has its issues: normally the first that made this reading.
    if(has_own_issues, run_id, min(run_id) over (partition by reading_id, outcome)) as stored_in
from sightings
semi join troubled using (content_id)
