-- One row per file or archive member found tonight and read since the last publication, with what is new in it.
-- "New" means since the last publication, not the last run. Otherwise a night that was blocked for its rejected
-- files would pass when run again, because they would no longer be new.
-- A book is its user's affair, so its faults are not counted here and never block the registry.
with books as (
    select reading_id, sum(rows_read) as book_rows, sum(rows_rejected) as book_faults from book_tallies group by reading_id
),

recent as (
    select
        * replace (
            rows_read - coalesce(book_rows, 0) as rows_read,
            rows_rejected - coalesce(book_faults, 0) as rows_rejected,
            if(fate = 'rejected' and rows_rejected = book_faults, 'loaded', fate) as fate
        )
    from found_documents
    left join books using (reading_id)
    anti join withdrawn_contents using (content_id)
    where read_in_run_id > getvariable('last_published_run_id') and fate <> 'skipped'
),

earlier as not materialized (from sightings where run_id <= getvariable('last_published_run_id')),

contents_before as (
    select
        content_id,
        bool_or(outcome = 'rejected') as was_rejected,
        max(rows_rejected) as rows_rejected_before,
        bool_or(not has_row_counts) as has_no_counts
    from earlier
    semi join recent using (content_id)
    group by content_id
),

-- Earlier rejections that cannot be matched by content are matched by path.
rejected_paths as (
    select source
    from earlier
    semi join (from recent where fate = 'rejected') using (source)
    group by source
    having arg_max(is_rejected_by_path, run_id)
),

-- What only a newer reader rejects is no fault of the delivery. A file that was never unpacked is known by its path.
upgraded as (
    select recent.source
    from (from recent where fate = 'rejected' or rows_rejected > 0) as recent
    join earlier using (document_id)
    join revisions using (reader)
    group by recent.source
    having bool_and(revision < current_revision)
    union
    select source
    from earlier
    semi join (from recent where fate = 'rejected' or rows_rejected > 0) using (source)
    join revisions using (reader)
    group by source
    having arg_max(reader = 'container' and outcome = 'skipped' and revision < current_revision, run_id)
)

select
    source,
    content_id,
    contents_before.content_id is not null or (fate = 'rejected' and source in (from rejected_paths)) as was_seen,
    fate = 'rejected' and was_rejected is not true and source not in (from rejected_paths union from upgraded)
        as is_newly_rejected,
    -- So that the rows of a file with two copies are counted once.
    row_number() over (partition by content_id order by source) = 1 as is_first_copy,
    rows_read + rows_rejected as rows_in_all,
    if(
        (has_no_counts and rows_rejected_before is null) or source in (from upgraded),
        0,
        greatest(rows_rejected - coalesce(rows_rejected_before, 0), 0)
    ) as rows_newly_rejected
from recent
left join contents_before using (content_id)
