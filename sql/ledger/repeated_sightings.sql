-- One row per sighting of a content that was seen more than once, or at a path that was read more than once.
-- Only these need the costly work in `arrivals` and `documents`, and nearly all filings are seen just once.
-- Grouping by a hash is faster than by the text. A collision is harmless: one more sighting gets that work.
with seen as not materialized (
    from sightings anti join withdrawn_contents using (content_id) where reader <> 'container'
),

repeated as (
    select hash(content_id) as mark from seen group by all having count(*) > 1
    union
    select hash(source) from seen group by all having count(*) > 1
)

select
    run_id, ingested_on, source, content_id, document_id, reading_id, outcome, reader, revision,
    options, has_known_options
from seen
where hash(content_id) in (from repeated) or hash(source) in (from repeated)
