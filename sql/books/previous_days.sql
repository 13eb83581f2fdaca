-- One row per portfolio that has a history: its last balance day before the current one.
select portfolio, max(earlier.day) as day
from kept_parts as earlier
join (from kept_parts where is_current) as latest using (portfolio)
where earlier.day < latest.day
group by portfolio
