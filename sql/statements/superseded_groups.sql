-- One row per row of a group's figures that is left out, because the company has a statement of its own.
with of_groups as materialized (from identified_filings where is_consolidated),

own as materialized (
    select company_id, row_key from identified_filings semi join of_groups using (company_id) where not is_consolidated
)

select company_id, period_end, source, row_number, row_key
from of_groups
semi join (from own join figures using (row_key) where coalesce(total_assets, equity, sales) is not null)
    using (company_id)
