-- No rows: when a name changed only decides whether it suspends an override, and that is given.
select company_id, known_on as first_known_on, arrived_in as first_arrived_in from first_reports
