-- One row per company and filed period: each part as last filed by the day, in złoty, costs positive.
-- The order of the rows matters: see previous() in macros.sql.
with periods as (
    select
        chosen_filings.* replace (coalesce(period_start, assumed_start, year_before(period_end)) as period_start),
        filed_on, predecessor_id
    from chosen_filings
    left join assumed_starts using (row_key)
    left join filing_days using (company_id, period_end)
    left join lineage using (company_id)
    where assumed_starts.row_key is null or assumed_start is not null
)

select
    company_id, period_start, period_end, known_on, prepared_on, published_on, form, source,
    nullif(row_number, 0) as row_number,
    document_id,
    columns(getvariable('lines')),
    columns(getvariable('prior_lines')),
    balance_gap,
    results_gap,
    has_going_concern_threat,
    filed_on,
    days_late(filed_on, period_end) as filing_delay_days,
    predecessor_id,
    implied_sales,
    implied_pretax_profit
from chosen_figures
join periods using (row_key)
order by company_id, period_end
