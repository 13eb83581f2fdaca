-- One row per voivodeship: how its companies are rated.
select segment as voivodeship, * exclude (attribute, segment)
from risk_by_segment
where attribute = 'voivodeship'
order by segment
