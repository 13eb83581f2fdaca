-- One row per filing or table row: its amounts. The main filing of an assembled statement has the assembled ones.
from figures anti join assembled_figures using (row_key)
union all by name
select * exclude (company_id, period_end, known_on, results_start, has_results) from assembled_figures
