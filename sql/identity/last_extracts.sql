-- One row per company with an extract: when its latest was made, and the last entry in it.
select
    krs as company_id,
    max(coalesce(retrieved_on, extract_on, known_on)) as retrieved_on,
    max(coalesce(extract_on, known_on)) as last_entry_on
from lake_company_facts
semi join (from documents where reader = 'register') using (reading_id)
where known_on <= getvariable('as_of')
group by krs
