-- One row per doubt about a statement. Only its wording says which period it is about.
select company_id, try_cast(regexp_extract(detail, '^Period to ([\d-]+):', 1) as date) as period_end, code
from published.input_issues
semi join companies using (company_id)
where period_end is not null
