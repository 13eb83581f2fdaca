-- One row per override that should hold on the day and does not.
select source, row_number, company_id, 'warning' as severity, 'override_not_applied' as code,
    case
        when override.grade_rank is null then 'Its grade is not on the master scale.'
        when status is null then 'No other input knows the company.'
        else format('The company is {}, so it can have no grade.', replace(status, '_', ' '))
    end as detail
from known_overrides as override
left join model_ratings using (company_id)
where override.grade_rank is null or coalesce(status in ('closed', 'in_proceedings'), true)
