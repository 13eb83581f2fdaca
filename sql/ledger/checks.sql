-- One row per run and check of the gate.
-- Only earlier runs are here at first: the gate adds this run's rows after the build.
select run_id, suite, check_name, severity, outcome, detail
from recorded_checks
where run_id <> getvariable('run_id')
order by run_id, suite, check_name
