-- One row per file found tonight, or ever refused: the last time that a run read all of it.
with wanted as (
    select path from found_files
    union all
    select path from lake_files where has_refusals
),

readings as (
    select
        path,
        run_id,
        -- Stripes that saw different versions of an archive vouch for none of them.
        if(count(size) = count(*) and min(changed_ns) = max(changed_ns), min(size), null) as size,
        min(modified_ns) as modified_ns,
        min(changed_ns) as changed_ns,
        min(reader) as reader,
        min(options) as options,
        bool_or(has_tables) as has_tables,
        bool_or(has_refusals) as has_refusals
    from (select distinct on (path, run_id, stripe) * from lake_files semi join wanted using (path))
    group by path, run_id
    having count(*) = max(stripes)
)

select *
from readings
qualify run_id = max(run_id) over (partition by path)
