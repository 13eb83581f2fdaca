-- One row per statement that a rating can look back on: those of its last years, and the one before them.
with periods as (
    select company_id, period_end, lead(period_end) over (partition by company_id order by period_end) as next_end
    from published.statements
    semi join companies using (company_id)
),

in_reach as (
    select company_id, periods.period_end
    from periods
    join (select company_id, period_end as rated_end from known_ratings) using (company_id)
    -- A successor looks back from another day.
    where coalesce(next_end > rated_end - to_years(getvariable('years_read')), true)
        or company_id in (select company_id from lineage)
)

select * exclude (source, document_id) from published.statements semi join in_reach using (company_id, period_end)
