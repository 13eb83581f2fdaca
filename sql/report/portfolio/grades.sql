-- One row per grade, and then per status that has none: the portfolio's exposure to it.
with own as (
    select
        grade,
        if(grade is null, status, null) as status,
        count(*) as companies,
        sum(exposure) as exposure,
        sum(expected_exposure_failing) as expected_exposure_failing
    from portfolio
    where portfolio = getvariable('portfolio')
    group by 1, 2
)

select
    grade, status, pd_from, pd_to, expected_exposure_failing,
    coalesce(companies, 0) as companies,
    coalesce(exposure, 0) as exposure,
    coalesce(exposure, 0) / nullif(sum(exposure) over (), 0) as share
from master_scale
full join own using (grade)
order by grade_rank nulls last, status <> 'in_proceedings', status
