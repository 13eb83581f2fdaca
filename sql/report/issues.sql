-- The twelve gravest and commonest kinds of problem in the inputs.
select severity, code, count(*) as issues, count(*) over () as kinds
from input_issues
group by severity, code
order by list_position(['error', 'warning', 'info'], severity), issues desc, code
limit 12
