-- One row per run and path at which a snapshot or a rewritten table was read, or missed. Then `content_id` is NULL.
with snapshots as (select reading_id from book_tallies union select reading_id from lake_overrides),

at_tables as materialized (
    select distinct run_id, path, source, content_id, reading_id, has_known_absences
    from sightings
    semi join table_sightings using (source)
),

followed as (
    select content_id
    from at_tables
    window place as (partition by source)
    qualify min(content_id) over place <> max(content_id) over place or reading_id in (from snapshots)
),

steps as (from at_tables semi join (from at_tables semi join followed using (content_id)) using (source))

select run_id, source, content_id, reading_id, has_known_absences from steps
union
select absence.run_id, source, null, null, true from lake_absences as absence join steps using (path)
order by run_id, source, content_id
