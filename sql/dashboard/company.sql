-- One row per company: its rating, whatever its status.
select
    {{ shared.company() }},
    {{ shared.segment() }},
    {{ shared.rating('grade', 'status') }} as rating,
    {{ shared.register() }},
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
from {{ table('ratings') }}
join {{ table('companies') }} using (company_id)
