-- One row per company that has a probability. The subqueries are worked out only for the rows that the list shows.
{% macro its(value, source) -%}
    (select {{ value }} from {{ table(source) }} where company_id = company_index.company_id)
{%- endmacro %}
select
    {{ shared.segment('company_index') }},
    {{ shared.listed(its('name', 'companies')) }},
    {{ its(shared.rating('grade', 'status'), 'ratings') }} as rating,
    {{ its(shared.register('ratings'), 'ratings') }} as register,
    {{ shared.main_reason('company_index.company_id') }} as reason,
    pd_1y
from {{ table('company_index') }}
where pd_1y is not null
