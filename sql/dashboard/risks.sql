-- One row per rated company.
select {{ shared.segment('company_index') }}, pd_1y
from {{ table('company_index') }}
where status = 'rated'
