-- One row per company and filed period: each part as last filed by the day, in złoty, costs positive.
-- The order of the rows matters: see previous() in macros.sql.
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
    implied_pretax_profit,
    is_going_concern_abandoned,
    average_headcount,
    is_subject_to_audit
from chosen_figures
join statement_periods using (row_key)
order by company_id, period_end
