-- One row per file or archive member that this run found, with its fate, such as `loaded` or `duplicate`.
-- An unchanged file is not opened again. It is a duplicate if it was loaded before, and stays refused if it was refused.
with current_visits as (
    select found.path, found.is_settling, known.run_id
    from found_files as found
    left join known_files as known
        on known.path = found.path and (not found.is_pending or known.run_id >= getvariable('run_id'))
),

-- A shard that was retried has written its sightings twice, so keep one of each.
entries as (
    select distinct on (path, stripe, position)
        path, stripe, position, run_id, source, content_id, document_id, reading_id, revision, outcome, rows_read, rows_rejected
    from sightings
    semi join current_visits using (path, run_id)
    order by outcome
),

-- Documents that no earlier run loaded. Of several copies, the first is `loaded` and the rest are duplicates.
fresh as (
    select path, stripe, position
    from entries
    anti join (from sightings where outcome = 'read' and run_id < getvariable('run_id')) using (document_id)
    where outcome = 'read' and run_id = getvariable('run_id')
    qualify row_number() over (partition by document_id order by source, stripe, position) = 1
)

select
    source,
    content_id,
    document_id,
    reading_id,
    run_id as read_in_run_id,
    case
        when lesser_readings.reading_id is not null then 'duplicate'
        when outcome <> 'read' then outcome
        when fresh.path is not null then 'loaded'
        else 'duplicate'
    end as fate,
    rows_read,
    rows_rejected
from entries
left join fresh using (path, stripe, position)
left join lesser_readings using (content_id, reading_id, revision)
union all by name
select path as source, if(is_settling, 'skipped', 'unread') as fate from current_visits where run_id is null
