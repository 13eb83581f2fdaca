-- One row per override that should hold on the day and does not.
with judged as (
    select
        override.*,
        suspended_by,
        first(override) over (partition by company_id order by place) as counting,
        case
            when override.grade_rank is null then 'Its grade is not on the master scale.'
            when status is null then 'No other input knows the company.'
            when status in ('closed', 'in_proceedings')
                then format('The company is {}, so it can have no grade.', replace(status, '_', ' '))
        end as obstacle
    from known_overrides as override
    left join model_ratings using (company_id)
    left join suspended_overrides using (company_id)
)

select source, row_number, company_id, 'warning' as severity, 'override_not_applied' as code,
    obstacle as detail
from judged
where obstacle is not null
union all
select source, row_number, company_id, 'warning', 'override_suspended',
    format('A graver warning ({}) became known after it. To confirm it, add a row that begins today.', replace(suspended_by, '_', ' '))
from judged
where obstacle is null and place = 1 and suspended_by is not null
union all
select source, row_number, company_id, 'warning', 'overrides_tie',
    format('Another override also begins on {}. Its grade, {}, is worse and counts.', began_on, counting.stated_grade)
from judged
where obstacle is null and began_on = counting.began_on and grade_rank < counting.grade_rank
