-- One row per row of `periods` that a rating can look back on: those of its last years, and the one before them.
with rated as (
    -- No later than the period that `latest_statements` will choose.
    select company_id, max(period_end) as rated_end
    from periods
    anti join stray_lines using (row_key)
    -- A successor looks back from another day.
    anti join lineage using (company_id)
    where period_end - period_start >= 7
    group by company_id
),

reach as (
    select company_id, max(period_end) as first_end
    from periods
    join rated using (company_id)
    where period_end <= rated_end - to_years(getvariable('years_read'))
    group by company_id
)

select periods.* from periods left join reach using (company_id) where coalesce(period_end >= first_end, true)
