-- One row per run: the night that it belongs to, and the publication that first showed what it read.
-- A run that died while it read files belongs to the next, which reads the rest.
with all_runs as (
    select run_id, as_of, status from recorded_runs where run_id <> getvariable('run_id')
    union all
    select getvariable('run_id'), getvariable('as_of'), getvariable('run_status')
    union all
    select run_id, null, if(step = 'ingest', 'cut_short', null) from recorded_failures
    union all
    select unnest([began_in, arrived_in]), null, null from file_versions
),

fates as (
    select run_id, max(as_of) as as_of, arg_max(status, as_of is not null) as status from all_runs group by run_id
),

later as (
    select
        run_id,
        min(run_id) filter (status is distinct from 'cut_short') over from_here as night,
        min(run_id) filter (status = 'published') over from_here as published_in,
        arg_min(as_of, run_id) filter (status = 'published') over from_here as published_on
    from fates
    window from_here as (order by run_id desc)
)

-- Only a backfill looks back: a run that publishes shows the files as they are, whatever its day.
select * replace (
    coalesce(night, run_id) as night,
    if(getvariable('run_status') = 'published', least(published_on, getvariable('as_of')), published_on) as published_on
)
from later
