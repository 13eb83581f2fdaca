-- One row per statement with a probability.
select {{ shared.segment() }}, to_char(period_end, 'YYYY') as year, pd_1y
from {{ table('probabilities') }}
join {{ table('companies') }} using (company_id)
where pd_1y is not null
