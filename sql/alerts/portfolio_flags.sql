-- One row per thing that is true of a counterparty, and that raises an alert when it first is.
with flags as (
    select portfolio, debtor_id, 'legal_event' as code, flag_subject from debtors_events
    union all by name
    select portfolio, debtor_id, 'watchlist' as code from debtors semi join watchlist on watchlist.company_id = debtor_id
    union all by name
    select portfolio, debtor_id, 'past_due' as code
    from debtors
    where is_seriously_late and days_past_due > getvariable('past_due_days')
    union all by name
    select portfolio, debtor_id, 'over_limit' as code from debtors where is_over_limit
    union all by name
    -- A customer that has paid up may be back with its next invoice, and these are no news then.
    -- Nor is anything in a book that was only empty for a while.
    from earlier_flags
    where code = 'legal_event' or (code = 'watchlist' and debtor_id in (select company_id from watchlist))
        or portfolio not in (select portfolio from debtors)
)

select distinct portfolio, debtor_id as company_id, code, coalesce(flag_subject, '') as flag_subject
from flags
order by all
