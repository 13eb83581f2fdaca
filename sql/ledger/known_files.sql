-- One row per file that was found tonight or ever had an issue, as of the last run that read all of it.
-- A large archive is read in several shares, called stripes. It was read in full only if every stripe finished.
with wanted as (
    select path from found_files
    union all
    select path from troubled_sightings
),

visits as (
    select
        path,
        run_id,
        -- If the archive changed between two stripes, a NULL size makes the next run read it again.
        if(count(size) = count(*) and min(changed_ns) is not distinct from max(changed_ns), min(size), null) as size,
        min(modified_ns) as modified_ns,
        min(changed_ns) as changed_ns,
        min(etag) as etag,
        min(reader) as limits,
        coalesce(bool_or(is_removed), false) as is_removed
    from (select distinct on (path, run_id, stripe) * from lake_files semi join wanted using (path))
    group by path, run_id
    having count(*) = max(stripes)
)

select *
from visits
qualify run_id = max(run_id) over (partition by path)
