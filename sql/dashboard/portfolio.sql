-- One row per portfolio and counterparty, for sums. It is kept short, since Superset parses it again for every chart.
select
    portfolio,
    company_id,
    {{ shared.segment('companies') }},
    coalesce(grade, {{ words('status', 'status') }}) as grade,
    coalesce(grade_rank, 1000) as grade_rank,
    status = 'in_proceedings' or grade_rank >= (select max(grade_rank) - 1 from {{ table('master_scale') }}) as is_worst,
    status in ('in_proceedings', 'closed') as is_failed_or_closed,
    pd_1y is null and status not in ('in_proceedings', 'closed') as is_unrated,
    {{ shared.as_typed('group_name') }} as group_name,
    exposure,
    exposure_past_due,
    pd_1y,
    expected_exposure_failing
from {{ table('portfolio') }}
left join {{ table('companies') }} using (company_id)
left join {{ table('master_scale') }} using (grade)
