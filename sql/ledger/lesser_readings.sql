-- One row per reading of a table that an upgrade made lose what an earlier reader had read, with the same options.
-- The earlier reading stays in use. A reader that only leaves out what it has shown to be no statement loses nothing.
with upgraded as materialized (
    select distinct content_id, document_id, reading_id, revision, outcome, rows_read
    from table_sightings
    qualify min(revision) filter (outcome = 'read') over (partition by document_id) < max(revision) over (partition by document_id)
),

periods as (
    select reading_id, count(distinct (best_id(krs, nip, other_id), period_end)) as periods
    from table_figures
    semi join upgraded using (reading_id)
    group by reading_id
),

errors as (
    select reading_id, count(distinct (row_number, detail)) as errors
    from lake_issues
    semi join upgraded using (reading_id)
    where severity = 'error'
    group by reading_id
),

measured as (
    select upgraded.*, coalesce(periods, rows_read, 0) as held, coalesce(errors, 0) as errors
    from upgraded
    left join periods using (reading_id)
    left join errors using (reading_id)
)

select distinct later.content_id, later.reading_id, later.revision
from measured as later
join measured as earlier
    on earlier.document_id = later.document_id and earlier.revision < later.revision and earlier.outcome = 'read'
where later.outcome <> 'read' or (later.held < earlier.held and later.errors > earlier.errors)
