-- One row per company and reason, in words.
select
    {{ shared.company() }},
    place,
    {{ reason.name() }} as ratio,
    {{ reason.value() }} as shown,
    {{ reason.effect() }} as effect
from {{ table('rating_reasons') }}
join {{ table('companies') }} using (company_id)
