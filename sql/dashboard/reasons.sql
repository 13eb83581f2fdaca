-- One row per company and reason, in words.
select
    company,
    place,
    {{ reason.name() }} as ratio,
    {{ shared.as_typed(reason.value()) }} as shown,
    {{ reason.effect() }} as effect
from {{ shared.chosen() }}
join {{ table('rating_reasons') }} using (company_id)
