-- One row per portfolio and counterparty, for lists.
select
    portfolio,
    {{ shared.segment('companies') }},
    {{ shared.listed('portfolio.name', "status <> 'unknown'") }},
    {{ shared.rating_with_successors('portfolio') }} as rating,
    {{ shared.register('portfolio') }} as register,
    exposure,
    exposure_past_due,
    days_past_due,
    credit_limit,
    exposure - credit_limit as excess,
    is_over_limit,
    pd_1y,
    expected_exposure_failing,
    coalesce(case when status in ('in_proceedings', 'closed') then exposure else expected_exposure_failing end, 0) as gravity
from {{ table('portfolio') }}
left join {{ table('companies') }} using (company_id)
