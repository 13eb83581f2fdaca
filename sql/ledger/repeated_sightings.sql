-- One row per sighting whose content was seen more than once, or whose place has held more than one.
-- Nearly all filings are neither, and skip the costly steps that follow. Hashes are cheaper to group by than
-- the texts, and a collision does no harm: it only sends a lone sighting through those steps.
with seen as not materialized (
    from sightings anti join withdrawn_contents using (content_id) where reader <> 'container'
),

repeated as (
    select hash(content_id) as mark from seen group by all having count(*) > 1
    union
    select hash(source) from seen group by all having count(*) > 1
)

select run_id, ingested_on, source, content_id, document_id, reading_id, outcome, options, reader, revision, is_format_1
from seen
where hash(content_id) in (from repeated) or hash(source) in (from repeated)
