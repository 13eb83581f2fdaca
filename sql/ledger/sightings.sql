-- One row per time that a run read a content at a place. docs/ledger.md explains the model.
-- Format 1 recorded no reader. What it loaded counts as revision 1. What it refused counts as revision 0 of
-- the containers, so that it is read once more and never displaces a reading.
-- It has a branch of its own, so that a filter on `reader` reaches the files.
select * exclude (kind, is_stored), false as is_format_1 from lake_documents where reader is not null
union all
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
    true
from lake_documents
where lake_documents.reader is null
