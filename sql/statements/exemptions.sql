-- One row per company for which the register has listed no duty to file: the end of the last such period.
-- The latest facts from an extract decide, since a mention can be struck out.
select krs as company_id, exempt_until
from lake_company_facts
semi join documents using (reading_id)
where known_on <= getvariable('as_of') and extract_on is not null
    and krs in (select krs from lake_company_facts where exempt_until is not null)
qualify row_number() over (partition by krs order by known_on desc, extract_on desc, exempt_until desc nulls last) = 1
