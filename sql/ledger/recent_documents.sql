-- One row per content at a place that was found tonight and read since the last publication: what is new in it.
-- Counting from the publication means that running a blocked night again does not excuse it.
with recent as (
    from found_documents
    anti join withdrawn_contents using (content_id)
    where read_in_run_id > getvariable('last_published_run_id') and fate <> 'skipped'
),

earlier as not materialized (from sightings where run_id <= getvariable('last_published_run_id')),

contents_before as (
    select
        content_id,
        bool_or(outcome = 'rejected') as was_rejected,
        max(rows_rejected) as rows_rejected_before,
        bool_or(is_format_1) as has_no_counts
    from earlier
    semi join recent using (content_id)
    group by content_id
),

-- Format 1 knew some rejected files only by their place.
rejected_in_format_1 as (
    select source
    from earlier
    semi join (from recent where fate = 'rejected') using (source)
    group by source
    having arg_max(is_format_1 and outcome = 'rejected', run_id)
)

select
    source,
    content_id,
    contents_before.content_id is not null or (fate = 'rejected' and source in (from rejected_in_format_1)) as was_seen,
    fate = 'rejected' and was_rejected is not true and source not in (from rejected_in_format_1)
        as is_newly_rejected,
    -- Rows count once for a content, however many copies there are.
    row_number() over (partition by content_id order by source) = 1 as is_first_copy,
    rows_read + rows_rejected as rows_in_all,
    if(has_no_counts and rows_rejected_before is null, 0, greatest(rows_rejected - coalesce(rows_rejected_before, 0), 0))
        as rows_newly_rejected
from recent
left join contents_before using (content_id)
