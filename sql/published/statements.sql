-- One row per company and filed period: the last filing known on the day, in złoty, costs positive.
with periods as (
    select
        * replace (
            -- A table without a start means a year, unless the period before it ended later than that.
            coalesce(
                period_start,
                greatest(year_before(period_end), lag(period_end) over (partition by company_id order by period_end) + 1)
            ) as period_start
        )
    from chosen_filings
)

select
    company_id, period_start, period_end, known_on, prepared_on, published_on, form, source,
    nullif(row_number, 0) as row_number,
    document_id,
    columns(getvariable('lines')),
    columns(getvariable('prior_lines')),
    balance_gap,
    results_gap,
    has_going_concern_threat
from figures
join periods using (row_key)
order by company_id, period_end
