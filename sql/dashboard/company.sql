-- One row per company: its rating, whatever its status.
select
    company,
    {{ shared.as_typed('coalesce(name, company_id)') }} as name,
    {{ shared.as_typed('company_id') }} as company_id,
    nip,
    {{ shared.segment('companies') }},
    {{ shared.rating_with_successors('companies') }} as rating,
    pd_1y,
    pd_3y,
    peer_percentile,
    period_end,
    {{ words('verdict', 'verdict') }} as verdict,
    {{ words('confidence', 'confidence') }} as confidence,
    case grade_basis
        when 'model' then 'model ' || model_id
        when 'rule' then {{ words('rule', 'grade_reason') }}
        when 'override' then concat_ws(': ', {{ words('cause', 'grade_basis') }}, {{ shared.as_typed('grade_reason') }})
    end || coalesce('; ' || {{ words('override', "'suspended'") }} || ': ' || {{ words('event', 'override_suspended_by') }}, '')
        as basis
from {{ shared.chosen() }}
join {{ table('ratings') }} using (company_id)
join {{ table('companies') }} using (company_id)
