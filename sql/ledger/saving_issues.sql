-- One row per log of events that was saved over and lost some, unless a rule says that it is a log.
with reports as (
    select file_number, content_id, replaced_in, best_id(krs, nip, other_id) as id, event, coalesce(event_date, ended_on) as day
    from file_versions
    join lake_events using (reading_id)
    where is_loaded and not is_ruled
),

-- As in `known_events`, a report within 90 days corrects the earlier one.
lost as (
    select file_number, count(distinct (id, event, day)) as events, list(distinct content_id[:12] order by content_id[:12]) as ids
    from reports as earlier
    anti join (from reports where replaced_in is null) as kept
        on kept.file_number = earlier.file_number and kept.id = earlier.id and kept.event = earlier.event
        and abs(kept.day - earlier.day) <= 90
    group by file_number
)

select
    arrived_in as first_run_id,
    source,
    'warning' as severity,
    'events_still_count' as code,
    format(
        'It was saved over, and events that it no longer lists still count: {}. To drop them, run `krscore withdraw {}`, '
            || 'or set snapshot = true for it in a [[tables]] rule. snapshot = false keeps them, and ends this warning.',
        events, array_to_string(ids[:5], ' ')
    ) as detail
from lost
join (from file_versions where is_loaded and replaced_in is null) using (file_number)
