-- One row per source and part of a statement that is put together from several. Others have just their `source`.
select company_id, period_end, part, source, nullif(row_number, 0) as row_number, document_id, used.known_on, turn
from (from part_sources where turn is not null) as used
join (select row_key, source, row_number from ranked_filings where has_rivals) using (row_key)
join (select row_key, document_id from rival_figures) using (row_key)
semi join statements using (company_id, period_end)
window statement as (partition by company_id, period_end)
qualify min(row_key) over statement <> max(row_key) over statement
order by company_id, period_end, part, turn
