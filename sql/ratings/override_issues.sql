-- One row per override that should hold on the day and does not.
with judged as (
    select
        override.*,
        status,
        suspended_by,
        first(override) over (partition by company_id order by place) as counting
    from known_overrides as override
    left join model_ratings using (company_id)
    left join suspended_overrides using (company_id)
),

faults as (
    select
        source, row_number, company_id,
        case
            when grade_rank is null then ('override_not_applied', 'Its grade is not on the master scale.')
            when status is null then ('override_not_applied', 'No other input knows the company.')
            when status in ('closed', 'in_proceedings')
                then ('override_not_applied', format('The company is {}, so it can have no grade.', replace(status, '_', ' ')))
            when place = 1 and suspended_by is not null then (
                'override_suspended',
                format(
                    'A graver warning ({}) became known after it. To confirm it, add a row that begins today.',
                    replace(suspended_by, '_', ' ')
                )
            )
            when began_on = counting.began_on and grade_rank < counting.grade_rank then (
                'overrides_tie',
                format('Another override also begins on {}. Its grade, {}, is worse and counts.', began_on, counting.stated_grade)
            )
        end::struct(code text, detail text) as fault
    from judged
)

select source, row_number, company_id, 'warning' as severity, unnest(fault) from faults where fault is not null
