-- One row per time that a run read a content at a path, in the same shape whichever format recorded it.
-- docs/ledger.md explains the terms. Each format has its own branch, so that DuckDB can apply a filter on
-- `reader` while it scans the Parquet files.

-- Today's format.
select
    * exclude (kind, is_stored),
    true as has_known_options,  -- NULL in `options` means that there were none
    true as has_row_counts,  -- NULL in `rows_rejected` means that there were no rows to count
    coalesce(revision > 5, true) or reader <> 'table' as has_known_absences,  -- a copy can be told from a move
    false as has_own_issues,  -- this run stored the issues, even if an earlier run already had
    false as is_rejected_by_path  -- `content_id` may not match that of the same file today
from lake_documents
where reader is not null

union all

-- Format 1 recorded no reader, so it follows from the kind. A refused file gets revision 0, so that it is read
-- once more, and the reader `container`, so that it never replaces a successful reading.
select
    * exclude (kind, is_stored) replace (
        case
            when kind in ('statement_table', 'company_table', 'events_table', 'portfolio') then 'table'
            when kind in ('krs_extract', 'publication') then 'register'
            when kind = 'refused' then 'container'
            else 'filing'
        end as reader,
        if(kind = 'refused', 0, 1) as revision
    ),
    false as has_known_options,
    false as has_row_counts,
    false as has_known_absences,
    outcome <> 'read' as has_own_issues,
    outcome = 'rejected' as is_rejected_by_path
from lake_documents
where lake_documents.reader is null
