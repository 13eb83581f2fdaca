-- One row per statement: what followed it, counted from the day it became known.
with insolvencies as (
    select
        statements.company_id,
        period_end,
        bool_or(event_date <= statements.known_on and coalesce(ended_on > statements.known_on, true))
            as is_in_proceedings,
        min(event_date) filter (
            event_date > statements.known_on and list_contains(getvariable('counted_events'), event)
        ) as failed_on
    from statements
    join events using (company_id)
    where is_failure(event)
    group by all
)

select
    company_id,
    period_end,
    known_on,
    total_assets,
    (known_on + to_years(getvariable('horizon_years')))::date as settled_on,
    coalesce(failed_on <= settled_on, false) as failed,
    ceil((failed_on - known_on) / 365.25) as years_to_failure,
    case
        when is_in_proceedings then 'already in proceedings'
        -- This drops known failures too. Keeping them without the healthy would overstate the rate.
        when settled_on > getvariable('outcomes_until') then 'with the outcome still open'
        when is_empty then 'dormant'
    end as left_out_as
from statements
join ratios using (company_id, period_end)
left join insolvencies using (company_id, period_end)
