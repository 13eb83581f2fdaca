-- No rows: when an event arrived only decides whether it suspends an override, and that is given.
select company_id, event, event_date, known_on, null::varchar as arrived_in from events where false
