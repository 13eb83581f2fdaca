-- One row per portfolio and counterparty.
select
    portfolio,
    {{ shared.segment('portfolio.name') }},
    {{ shared.rating('grade', 'status') }} as rating,
    {{ shared.register() }},
    coalesce(grade, {{ words('status', 'status') }}) as grade,
    coalesce(grade_rank, 1000) as grade_rank,
    status in ('in_proceedings', 'closed') as is_failed_or_closed,
    pd_1y is null and status not in ('in_proceedings', 'closed') as is_unrated,
    exposure,
    exposure_past_due,
    days_past_due,
    credit_limit,
    exposure - credit_limit as excess,
    is_over_limit,
    {{ shared.as_typed('group_name') }} as group_name,
    pd_1y,
    expected_exposure_failing,
    coalesce(case when status in ('in_proceedings', 'closed') then exposure else expected_exposure_failing end, 0) as gravity
from {{ table('portfolio') }}
left join {{ table('companies') }} using (company_id)
left join {{ table('master_scale') }} using (grade)
