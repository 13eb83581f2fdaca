-- One row per company and month end that has passed: the rating that was then published, or else a replayed one.
with published_changes as not materialized (
    select run_id, as_of, company_id, change
    from (
        select run_id, company_id, change from recorded_changes
        union all
        select getvariable('run_id'), company_id, change from company_changes
    )
    join runs using (run_id)
    where status = 'published'
),

absences as materialized (
    select company_id, as_of as gone_on, lead(as_of) over (partition by company_id order by run_id) as back_on
    from published_changes
    where company_id in (select company_id from published_changes where change = 'removed')
    qualify change = 'removed'
),

gone as (
    select company_id, max(gone_on) as gone_on from absences anti join companies using (company_id) group by company_id
),

-- A rating stands until a later run records another, or the company goes.
spells as (
    select
        company_id, status, grade, grade_rank, pd_1y, as_of,
        least(
            min(as_of) over (partition by company_id order by run_id rows between 1 following and unbounded following),
            if(company_id in (select company_id from companies), getvariable('as_of') + 1, coalesce(gone_on, as_of + 1)),
            getvariable('as_of') + 1
        ) as until
    from rating_history
    left join gone using (company_id)
),

replayed as not materialized (
    from replayed_months
    where month_end < (select min(as_of) from runs where status = 'published' or is_current)
),

-- Under the number that the company now goes by, as in `rating_history`. Few have changed theirs.
renumbered as (
    select null::varchar as krs, null::varchar as nip, company_id as other_id, month_end as on_day, * exclude (company_id)
    from replayed
    anti join companies using (company_id)
),

borrowed as materialized (
    select * exclude (krs, nip, other_id, on_day)
    from with_company(renumbered)
    qualify row_number() over (partition by company_id, month_end order by pd_1y desc, other_id) = 1
)

select company_id, month_end, status, grade, grade_rank, pd_1y, true as is_replayed
from (
    from replayed semi join companies using (company_id)
    union all by name
    from borrowed anti join (from replayed semi join companies using (company_id)) using (company_id, month_end)
)
union all
select company_id, month_end, status, grade, grade_rank, pd_1y, false
from (
    select *, last_day(unnest(range(date_trunc('month', as_of), date_trunc('month', until), interval 1 month))) as month_end
    from spells
) as months
anti join absences on absences.company_id = months.company_id and month_end >= gone_on and month_end < back_on
