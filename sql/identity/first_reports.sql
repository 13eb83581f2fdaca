-- One row per reported event: the run that first brought it, and the day on which it was known by that report.
-- Replaced files count here, so that an extract which is fetched again does not make old news new.
with reports as (
    select krs, nip, other_id, event, event_date, event_date as on_day, greatest(known_on, event_date) as known_on, arrived_in
    from lake_events
    join documents using (reading_id)
)

select company_id, event, event_date, min(arrived_in) as arrived_in, arg_min(known_on, (arrived_in, known_on)) as known_on
from with_company(reports)
group by all
