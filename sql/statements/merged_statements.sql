-- One row per company that has fewer statements than were filed for it: how many fewer.
-- The gate blocks a run that has fewer statements than the last, but some losses are right, and are counted here:
-- two ids turn out to be one company, or two end dates one financial year; a quarter is left out because its
-- start is unclear; a few stray lines are no statement; or a group's
-- consolidated figures are left out because the company has its own.
with counts as (
    select min(company_id) as company_id, 1 as merged from ranked_filings where has_rivals group by filed_as, stated_end
    union all
    select company_id, -1 from ranked_filings where has_rivals group by company_id, period_end
    union all
    select company_id, 1 from chosen_filings semi join (from assumed_starts where assumed_start is null) using (row_key)
    union all
    select company_id, 1 from stray_lines where not ends_a_year
    union all
    select company_id, 1 from superseded_groups anti join statements using (company_id, period_end) group by company_id, period_end
)

select company_id, sum(merged)::bigint as merged from counts group by company_id having sum(merged) <> 0
