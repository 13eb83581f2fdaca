-- One row per run: the night that it belongs to, and the publication that first showed what it read.
-- A run that died while it read files belongs to the next, which reads the rest.
with all_runs as (
    select run_id, as_of, status, as_of > started_at::date + 1 as is_far_ahead from recorded_runs where run_id <> getvariable('run_id')
    union all
    select getvariable('run_id'), getvariable('as_of'), getvariable('run_status'), false
    union all
    select run_id, null, if(step = 'ingest', 'cut_short', null), null from recorded_failures
    union all
    select unnest([began_in, arrived_in]), null, null, null from file_versions
),

fates as (
    select
        run_id,
        -- A run for a mistyped future year must not hide its books until then.
        max(if(is_far_ahead and getvariable('run_status') = 'published', least(as_of, getvariable('as_of')), as_of)) as as_of,
        arg_max(status, as_of is not null) as status
    from all_runs
    group by run_id
)

select
    run_id,
    coalesce(min(run_id) filter (status is distinct from 'cut_short') over from_here, run_id) as night,
    min(run_id) filter (status = 'published') over from_here as published_in,
    arg_min(as_of, run_id) filter (status = 'published') over from_here as published_on
from fates
window from_here as (order by run_id desc)
