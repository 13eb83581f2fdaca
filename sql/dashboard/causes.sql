-- One row per company on the watchlist and cause.
select {{ shared.segment('watchlist') }}, {{ words('watch', 'cause') }} as cause
from (select distinct company_id, cause from {{ table('watchlist_causes') }}) as causes
join {{ table('watchlist') }} using (company_id)
