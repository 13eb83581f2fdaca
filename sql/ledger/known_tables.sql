-- One row per content that is a table: the paths where it was seen, and the flags that were given for it.
-- These and the rules in krscore.toml decide its options.
with places as (
    select content_id, source, min(run_id) as first_run_id, min(run_id) filter (outcome = 'read') as first_read_in
    from table_sightings
    group by all
),

tables as (
    select
        content_id,
        list(source order by first_run_id, source) as places,
        arg_min(source, (first_read_in, source)) filter (first_read_in is not null) as first_source
    from places
    group by content_id
),

last_flags as (select distinct on (content_id) * from lake_flags order by run_id desc, length(overruled) desc, overruled)

select content_id, places, first_source, flags, overruled, frozen_tables.document_id as frozen_document_id
from tables
left join last_flags using (content_id)
left join frozen_tables using (content_id)
