-- One row per company. Only a rated one has a risk here, as in the registry's report.
select
    {{ shared.segment() }},
    {{ words('status', 'status') }} as standing,
    status = 'rated' as is_rated,
    status = 'in_proceedings' as is_in_proceedings,
    watched.company_id is not null as is_watched,
    grade,
    grade_rank,
    case when status = 'rated' then pd_1y end as pd_1y
from {{ table('ratings') }}
join {{ table('companies') }} using (company_id)
left join (select company_id from {{ table('watchlist') }}) as watched using (company_id)
