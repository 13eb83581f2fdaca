-- One row per company on the watchlist and cause.
select {{ shared.segment() }}, {{ words('watch', 'cause') }} as cause
from {{ table('watchlist_causes') }}
join {{ table('companies') }} using (company_id)
