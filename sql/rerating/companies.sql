-- One row per company that is to be rated, and per company of its line, whose record counts for it.
from published.companies
semi join (
    select company_id from chosen_companies
    union all
    select company_id from lineage semi join (from lineage semi join chosen_companies using (company_id)) using (first_id)
) using (company_id)
