-- Files with rejected rows, the newest first.
select format('{} [{}]', source, mode(code order by code))
from input_issues
semi join (from runs where is_current) using (run_id)
where severity = 'error' and (row_number is not null or contains(detail, 'No row can be read'))
group by source
order by max(first_run_id) desc, count(*) desc, source
