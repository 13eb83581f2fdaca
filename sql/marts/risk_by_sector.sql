-- One row per sector: how its companies are rated.
select segment as sector, * exclude (attribute, segment)
from risk_by_segment
where attribute = 'sector'
order by segment
