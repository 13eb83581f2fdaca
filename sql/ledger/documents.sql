-- One row per document that counts: read, not withdrawn, and the reading of its content that holds.
with sightings as not materialized (
    select document_id, content_id, source, run_id, ingested_on from lake_documents where outcome = 'read'
),

-- Nearly every document is seen once, at a source of its own, and needs no grouping. Hashes find the rest.
repeats as (
    select hash(content_id) as mark from sightings group by all having count(*) > 1
    union
    select hash(source) from sightings group by all having count(*) > 1
),

versions as (
    select *, max(run_id) over (partition by source, document_id) as last_there
    from sightings
    where hash(content_id) in (from repeats) or hash(source) in (from repeats)
),

seen_again as (
    select *, dense_rank() over (partition by source order by last_there desc) - 1 as later_versions
    from versions
),

readings as (
    select
        document_id,
        content_id,
        min(source) as source,
        min(ingested_on) as ingested_on,
        min(run_id) as first_run_id,
        min(later_versions) as times_overwritten,
        max(run_id) as last_run_id
    from seen_again
    group by all
),

read as (
    select document_id, source, ingested_on, run_id as first_run_id, 0 as times_overwritten
    from sightings
    where hash(content_id) not in (from repeats) and hash(source) not in (from repeats)
    union all
    select * exclude (content_id, last_run_id)
    from readings
    -- Once the user has said how to read a table, the last such word holds.
    qualify row_number() over (
        partition by content_id order by document_id <> content_id desc, last_run_id desc, document_id
    ) = 1
)

select * from read anti join withdrawn_documents using (document_id)
