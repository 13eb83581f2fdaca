-- One row per warning that a table in use may have been read with the wrong options.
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
)

select source, 'warning' as severity, code, detail from doubts
