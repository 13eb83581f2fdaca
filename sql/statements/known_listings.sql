-- One row per company and period that the register listed as filed on the day, with its first filing.
select krs as company_id, period_end, bool_and(is_year_only) as is_year_only, min(filed_on) as filed_on
from listed_filings
where known_on <= getvariable('as_of') and coalesce(removed_on > getvariable('as_of'), true)
group by krs, period_end
