-- One row per content in `repeated_sightings` that was read: when it arrived, and how often it was saved over.
with steps as (
    select
        source, content_id, run_id, ingested_on,
        lag(content_id) over (partition by source order by run_id, content_id) as held_before,
        min(run_id) over (partition by content_id) as first_run_id
    from repeated_sightings
    where outcome = 'read'
),

places as (
    select
        source,
        content_id,
        min(first_run_id) as first_run_id,
        min(ingested_on) as ingested_on,
        min(run_id) = min(first_run_id) as is_first_place,
        max(run_id) filter (held_before <> content_id) as last_saved_over_another_in,
        max(run_id) = max(max(run_id)) over (partition by source) as is_last_there
    from steps
    group by source, content_id
),

-- A content arrives in the run that first sees it, even if the file is later touched, moved or copied.
-- One exception lets a user undo a correction: if B is saved over A, and A is then put back at its first
-- path, A arrives again.
dated as (
    select
        *,
        greatest(first_run_id, max(last_saved_over_another_in) filter (is_first_place) over content) as arrived_in
    from places
    window content as (partition by content_id)
),

ranked as (
    select *, dense_rank() over (partition by source order by arrived_in desc) - 1 as later_contents from dated
)

select
    content_id,
    coalesce(min(source) filter (is_last_there), min(source)) as source,
    list(source order by source) as places,
    min(ingested_on) as ingested_on,
    min(arrived_in) as arrived_in,
    max(later_contents) as times_overwritten
from ranked
group by content_id
