-- One row per time that a run read a content at a place. docs/ledger.md explains the model.
-- Format 1 recorded no reader. What it loaded counts as revision 1. What it refused counts as revision 0 of
-- the containers, so that it is read once more and never displaces a reading.
select
    run_id, ingested_on, path, stripe, position, source, content_id, document_id, reading_id, outcome, options,
    rows_read, rows_rejected,
    coalesce(
        reader,
        case
            when kind in ('statement_table', 'company_table', 'events_table', 'portfolio') then 'table'
            when kind in ('krs_extract', 'publication') then 'register'
            when kind = 'refused' then 'container'
            else 'filing'
        end
    ) as reader,
    coalesce(revision, if(kind = 'refused', 0, 1)) as revision,
    lake_documents.reader is null as is_format_1
from lake_documents
