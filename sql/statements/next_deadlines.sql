-- One row per company that has filed: the deadline for its next statement, unless it is closed or owes none.
-- A statement that the register lists counts as filed, whether or not it is among the inputs.
with filed as (
    select company_id, max(period_end) as last_end
    from (select company_id, period_end from latest_statements union all select company_id, period_end from missing_filings)
    group by company_id
),

-- Years for which the register lists no duty to file are skipped. A week's slack allows for years of 52 weeks.
unsettled as (
    select
        company_id,
        last_end,
        (last_end + 1 + to_years(greatest(date_sub('year', last_end, exempt_until + 7), 0)::integer))::date as first_day
    from filed
    left join exemptions using (company_id)
),

suspensions as (select company_id, event_date, ended_on from events where event = 'suspension'),

-- Nor is a statement due for a year without one day in business. So the next is for the year with the first such day.
days_in_business as (
    select company_id, min(day) as day
    from (
        select company_id, first_day as day from unsettled
        union all
        select company_id, ended_on from suspensions join unsettled using (company_id) where ended_on > first_day
    ) as candidate
    anti join suspensions
        on suspensions.company_id = candidate.company_id and day >= event_date and day < coalesce(ended_on, 'infinity')
    group by company_id
)

select
    company_id,
    if(
        closed_on is null,
        filing_deadline((last_end + to_years(date_sub('year', last_end + 1, day)::integer + 1))::date),
        null
    ) as deadline
from filed
join companies using (company_id)
left join days_in_business using (company_id)
