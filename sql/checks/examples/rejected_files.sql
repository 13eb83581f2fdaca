-- Rejected files, the newest first.
select format('{} [{}]', source, code)
from input_issues
semi join (from runs where is_current) using (run_id)
where severity = 'error' and row_number is null and code <> 'more_rows_rejected'
order by first_run_id desc, source
