-- One row per thing that a publication first knew about a counterparty, or about a book that did not load as it should.
select
    as_of, portfolio, company_id, name, nip, code, words, exposure, run_id, alert_number,
    event, event_date, grade_before, grade_after, causes, balance_on, days_past_due, credit_limit,
    source, row_count, amount, unconverted
from (
    from recorded_alerts
    where run_id <> getvariable('run_id') and (getvariable('run_status') = 'published' or as_of <= getvariable('as_of'))
    union all by name
    from new_alerts
)
order by run_id, alert_number
