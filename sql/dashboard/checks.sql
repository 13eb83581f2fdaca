-- One row per check of the gate, in the run that is published.
select
    {{ one_of('check_name', checks) }} as check_name,
    {{ words('severity', 'severity') }} as severity,
    {{ words('outcome', 'outcome') }} as outcome,
    outcome = 'passed' as has_passed
from {{ table('checks') }}
where run_id = (select run_id from {{ table('runs') }} where is_current)
