-- One row per portfolio, balance day and counterparty: each month's last balance, and all of the last three months.
with published as (
    select company_id, as_of, status, grade, pd_1y
    from rating_history
    semi join balances using (company_id)
    qualify run_id = max(run_id) over (partition by company_id, as_of)
)

select
    portfolio, balances.day as balance_on, balances.company_id, exposure, exposure_past_due, days_past_due,
    exposure_over_90, credit_limit, collateral, status,
    coalesce(published.grade, first_grades.grade) as grade,
    coalesce(published.pd_1y, first_grades.pd_1y) as pd_1y,
    owed(exposure) * coalesce(published.pd_1y, first_grades.pd_1y) as expected_exposure_failing,
    first_grades.grade is not null as is_grade_estimated
from balances
asof left join published on published.company_id = balances.company_id and published.as_of <= balances.day
left join first_grades on first_grades.company_id = balances.company_id and first_grades.day = balances.day
order by portfolio, balance_on, balances.company_id
