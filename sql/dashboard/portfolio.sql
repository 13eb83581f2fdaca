-- One row per portfolio and counterparty.
select
    portfolio,
    {{ shared.segment() }},
    {{ shared.rating('grade', 'status') }} as rating,
    {{ shared.register() }},
    coalesce(grade, {{ words('status', 'status') }}) as grade,
    coalesce(grade_rank, 1000) as grade_rank,
    status in ('in_proceedings', 'closed') as is_failed_or_closed,
    pd_1y is null and status not in ('in_proceedings', 'closed') as is_unrated,
    exposure,
    pd_1y,
    expected_exposure_failing,
    case when status in ('in_proceedings', 'closed') then exposure else coalesce(expected_exposure_failing, 0) end as gravity
from {{ table('portfolio') }}
left join {{ table('companies') }} using (company_id)
left join {{ table('master_scale') }} using (grade)
