-- One row per document in the files that this run found, with what became of it.
-- An unchanged file is not opened again: what was loaded is a duplicate, and what was refused still is.
with current_readings as (
    select found.path, known.run_id
    from found_files as found
    left join latest_readings as known
        on known.path = found.path and (not found.is_pending or known.run_id >= getvariable('run_id'))
),

-- A retried shard writes its entries twice.
entries as (
    select distinct on (path, stripe, position) path, stripe, position, run_id, source, document_id, outcome
    from lake_documents
    semi join current_readings using (path, run_id)
    order by outcome
),

fresh as (
    select path, stripe, position
    from entries
    anti join (from lake_documents where outcome = 'read' and run_id < getvariable('run_id')) using (document_id)
    where outcome = 'read' and run_id = getvariable('run_id')
    qualify row_number() over (partition by document_id order by source, stripe, position) = 1
)

select
    source,
    document_id,
    run_id as read_in_run_id,
    case
        when outcome <> 'read' then outcome
        when fresh.path is not null then 'loaded'
        else 'duplicate'
    end as fate
from entries
left join fresh using (path, stripe, position)
union all
select path, null, null, 'unread' from current_readings where run_id is null
