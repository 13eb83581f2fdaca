-- One row per size class: how its companies are rated.
select segment as size_class, * exclude (attribute, segment)
from risk_by_segment
where attribute = 'size_class'
order by segment
