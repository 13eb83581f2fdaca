-- One row per portfolio, counterparty and band of lateness.
select portfolio, {{ shared.segment('companies') }}, {{ words('band', 'band') }} as band, band_rank, exposure
from {{ table('portfolio_ageing') }}
left join {{ table('companies') }} using (company_id)
