-- One row per company that is seriously late with a material amount in some portfolio, under any of its numbers.
with late as (select company_id from published.portfolio where is_seriously_late)

from late
union
select company_id from lineage semi join (from lineage semi join late using (company_id)) using (first_id)
