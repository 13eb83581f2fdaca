-- One row per table that counts and may not have been read as its user means it to be.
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
    select source, 'rule_not_applied',
        'An older krscore read it with flags that it did not record, so the rules cannot be added to them. Run once with those flags, or with --forget-flags.'
    from documents
    semi join (from wanted_readings where is_frozen and has_rules) using (content_id)
)

select source, 'warning' as severity, code, detail from doubts
