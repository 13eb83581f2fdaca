-- One row per run and check of the gate.
-- The gate adds this run's rows.
select run_id, suite, check_name, severity, outcome, detail
from recorded_checks
where run_id <> getvariable('run_id')
order by run_id, suite, check_name
