-- One row per document that counts: read, not withdrawn, and the reading of its content that holds.
with sightings as (
    select
        document_id,
        content_id,
        source,
        run_id,
        ingested_on,
        run_id = max(run_id) over (partition by source) as is_last_at_source
    from lake_documents
    where outcome = 'read'
),

read as (
    select
        document_id,
        content_id,
        min(source) as source,
        min(ingested_on) as ingested_on,
        min(run_id) as first_run_id,
        max(run_id) as last_run_id,
        not bool_or(is_last_at_source) as is_overwritten
    from sightings
    group by all
),

-- Once the user has said how to read a table, the last such word holds.
restated as (
    select content_id, arg_max(document_id, last_run_id) as holding_id, min(ingested_on) as ingested_on
    from read
    where document_id <> content_id
    group by content_id
),

withdrawn as (
    select document_id
    from lake_withdrawals
    group by document_id
    having arg_max(is_withdrawn, decided_at)
)

select read.document_id, source, read.ingested_on, first_run_id, last_run_id, is_overwritten
from read
left join restated using (content_id)
anti join withdrawn using (document_id)
where read.document_id = coalesce(holding_id, read.document_id)
