-- One row per problem met in a file that is still there.
-- A file that was loaded shows only the problems of the reading in use. A refused file shows why it was refused.
with present as (
    from troubled_sightings
    semi join known_files using (path, run_id)
    anti join withdrawn_contents using (content_id)
),

-- A snapshot that did not load is in no other use, and its problems say why.
in_use as (
    select content_id, reading_id from documents
    union all
    select content_id, reading_id from file_versions where not is_loaded
),

shown as (
    select content_id, reading_id, stored_in, source from present
    anti join lesser_readings using (content_id, reading_id)
    where outcome <> 'read'
    union
    select content_id, reading_id, stored_in, source
    from (select content_id, min(source) as source from present group by content_id)
    join in_use using (content_id)
    join (select reading_id, stored_in from troubled_sightings where outcome = 'read') using (reading_id)
)

select distinct
    if(content_id in (select content_id from found_documents semi join shown using (content_id)), getvariable('run_id'), stored_in)
        as run_id,
    stored_in as first_run_id,
    source, row_number, company_id, severity, code, detail
from shown
join lake_issues as issue on issue.reading_id = shown.reading_id and issue.run_id = stored_in
