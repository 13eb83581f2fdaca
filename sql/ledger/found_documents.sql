-- One row per content at a place in the files that this run found, with what became of it.
-- An unchanged file is not opened again: what was loaded is a duplicate, and what was refused still is.
with current_visits as (
    select found.path, known.run_id
    from found_files as found
    left join known_files as known
        on known.path = found.path and (not found.is_pending or known.run_id >= getvariable('run_id'))
),

-- A retried shard writes its entries twice.
entries as (
    select distinct on (path, stripe, position)
        path, stripe, position, run_id, source, content_id, document_id, outcome, rows_read, rows_rejected
    from sightings
    semi join current_visits using (path, run_id)
    order by outcome
),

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
    run_id as read_in_run_id,
    case
        when outcome <> 'read' then outcome
        when fresh.path is not null then 'loaded'
        else 'duplicate'
    end as fate,
    rows_read,
    rows_rejected
from entries
left join fresh using (path, stripe, position)
union all by name
select path as source, 'unread' as fate from current_visits where run_id is null
