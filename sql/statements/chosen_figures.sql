-- One row per filing or table row: its amounts, or if it heads a statement from several, that statement's.
from figures anti join assembled_figures using (row_key)
union all by name
select * exclude (company_id, period_end, known_on, results_start, has_results) from assembled_figures
