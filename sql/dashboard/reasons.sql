-- One row per company and reason, in words.
select
    {{ shared.company() }},
    place,
    {{ shared.reason_name() }} as ratio,
    {{ shared.reason_value() }} as shown,
    case direction when 'raises' then {{ text(_("raises the risk")) }} else {{ text(_("lowers the risk")) }} end as effect
from {{ table('rating_reasons') }}
join {{ table('companies') }} using (company_id)
left join {{ table('ratio_definitions') }} on ratio = variable
