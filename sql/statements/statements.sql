-- One row per company and filed period: the last filing known on the day, in złoty, costs positive.
-- The order of the rows matters: see previous() in macros.sql.
--
-- A row without a start covers a year, or less if the previous row without a start ended within that year.
-- A period with a start never shortens it: a vendor's "2024" may be the year that was filed to 30 September.
with assumed_starts as (
    select
        row_key,
        greatest(year_before(period_end), lag(period_end) over (partition by company_id order by period_end) + 1)
            as assumed_start
    from chosen_filings
    where period_start is null
),

periods as (
    select chosen_filings.* replace (coalesce(period_start, assumed_start) as period_start), filed_on, predecessor_id
    from chosen_filings
    left join assumed_starts using (row_key)
    left join filing_days using (company_id, period_end)
    left join lineage using (company_id)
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
    predecessor_id
from figures
join periods using (row_key)
order by company_id, period_end
