-- One row per pair of grades: where companies stood a year ago, or when first rated since, and now.
-- A company without a grade is counted under its status.
with starts as (
    select company_id, coalesce(grade, status) as grade_before
    from rating_history
    window company as (partition by company_id)
    qualify run_id = coalesce(
        max(run_id) filter (as_of <= getvariable('as_of') - interval 1 year) over company,
        min(run_id) over company
    )
)

select
    grade_before,
    coalesce(grade, status) as grade_after,
    count(*) as companies,
    count(*) / sum(count(*)) over (partition by grade_before) as share
from starts
join ratings using (company_id)
group by grade_before, grade_after
order by all
