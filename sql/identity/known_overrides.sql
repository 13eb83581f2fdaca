-- One row per override that holds on the day, under the number that its company now has. The first in `place` counts.
with stated as (
    select
        krs, nip, other_id, getvariable('as_of') as on_day, grade as stated_grade, reason, valid_from, valid_until,
        source, row_number, arrived_in, content_id,
        replaced_in is null or not list_contains(snapshot_kinds, 'overrides') as stands,
        -- The day that the run was for. Only if it left no record does the clock's day stand in.
        coalesce(
            if(arrived_in = getvariable('run_id'), getvariable('as_of'), run.as_of),
            least(try_strptime(arrived_in[:8], '%Y%m%d')::date, getvariable('as_of'))
        ) as arrived_on
    from lake_overrides
    join (from file_versions where is_loaded) using (reading_id)
    left join (from recorded_runs where status <> 'backfill') as run on run.run_id = arrived_in
),

-- Saving a file again does not renew the rows that stayed as they were.
dated as (
    select
        coalesce(last_id, company_id) as company_id, stated_grade, reason, valid_until,
        source, row_number, content_id, stands,
        min(arrived_in) over same_row as arrived_in,
        coalesce(valid_from, arg_min(arrived_on, arrived_in) over same_row) as began_on
    from with_company(stated)
    left join lineage using (company_id)
    window same_row as (partition by coalesce(last_id, company_id), lower(stated_grade), reason, valid_from, valid_until)
)

select
    company_id, stated_grade, grade_rank, reason, began_on, arrived_in, source, row_number,
    row_number() over (
        partition by company_id
        order by grade_rank is null, began_on desc, grade_rank desc, arrived_in desc, content_id, row_number desc
    ) as place
from dated
left join master_scale on lower(grade) = lower(stated_grade)
where stands and getvariable('as_of') between began_on and coalesce(valid_until, 'infinity')
