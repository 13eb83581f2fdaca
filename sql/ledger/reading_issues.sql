-- One row per problem met while reading: of a document that counts, or of a refused one as last read.
with refused as (
    select document_id, run_id, source
    from lake_documents
    semi join latest_readings using (path, run_id)
    where outcome <> 'read'
),

issues as (
    select issue.*, source from lake_issues as issue join refused using (document_id, run_id)
    union
    select issue.*, source
    from lake_issues as issue
    join documents on documents.document_id = issue.document_id and documents.first_run_id = issue.run_id
    where times_overwritten = 0
)

select
    if(found.document_id is null, run_id, getvariable('run_id')) as run_id,
    run_id as first_run_id,
    source, row_number, company_id, severity, code, detail
from issues
left join (select distinct document_id from found_documents semi join issues using (document_id)) as found
    using (document_id)
