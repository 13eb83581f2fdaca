-- One row per statement: all but its amounts, which its `row_key` finds.
select
    company_id,
    coalesce(period_start, assumed_start, year_before(period_end)) as period_start,
    period_end, known_on, prepared_on, published_on, source, row_number, filed_on, predecessor_id, row_key
from chosen_filings
anti join (from stray_lines where not ends_a_year) using (row_key)
left join assumed_starts using (row_key)
left join filing_days using (company_id, period_end)
left join lineage using (company_id)
where assumed_starts.row_key is null or assumed_start is not null
