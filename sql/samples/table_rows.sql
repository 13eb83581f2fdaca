-- One row per row of a labelled table, in its order: the ratios.
select ratios.*, total_assets
from ratios
join statements using (company_id, period_end)
order by row_number
