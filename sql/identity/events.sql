-- One row per legal event known on the day.
select company_id, event_date, event, min(reported_on) as known_on, max(ended_on) as ended_on, min(source) as source
from known_events
group by company_id, event_date, event
order by company_id, event_date, event
