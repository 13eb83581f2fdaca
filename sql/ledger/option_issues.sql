-- One row per warning that a table in use may have been read with the wrong options, or by an older reader.
with flagged_places as (
    select unnest(places) as source, content_id
    from known_tables
    where flags <> '{}' or frozen_document_id is not null
),

doubts as (
    select source, 'flags_not_repeated' as code,
        'It replaced a table that was read with flags, and was read with none. If it needs them too, give them again or write a [[tables]] rule.'
            as detail
    from (from documents where document_id = content_id and times_overwritten = 0 and places is not null)
    semi join flagged_places using (source)
    union all
    select source, code, detail from frozen_table_issues
    union all
    select source, 'earlier_reading_kept',
        'It keeps its reading from before the upgrade, since all or part of it would now be rejected: '
            || arg_min(detail, (severity <> 'error', row_number, detail))
    from (from documents where is_outdated) as documents
    join (select content_id, reading_id as lesser_id from lesser_readings) using (content_id)
    join lake_issues on lake_issues.reading_id = lesser_id
    where lake_issues.document_id = documents.document_id
    group by source
)

select source, 'warning' as severity, code, detail from doubts
