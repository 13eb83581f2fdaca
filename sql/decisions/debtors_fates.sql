-- One row per debtor and day in `positions` on which it was in a state that the law names, or in default: the gravest.
with debtors as (select distinct debtor_id as company_id, judged_on from positions),

own as (
    select company_id, event, event_date, ended_on, known_on, arrived_in from adverse_events
    union all
    select company_id, event, event_date, ended_on, first_reports.known_on, arrived_in
    from events
    left join first_reports using (company_id, event, event_date)
    where event in ('struck_off', 'merger', 'transformation')
),

-- An event that was loaded late must not rewrite an earlier day, unless it came with the home's first night.
standing as (
    select
        company_id, judged_on, event, event_date,
        max(event_date) filter (event = 'liquidation') over (partition by company_id, judged_on) as liquidated_on
    from debtors
    join own using (company_id)
    left join nights on run_id = arrived_in
    where coalesce(ended_on > judged_on, true) and (
        judged_on = getvariable('as_of')
        or greatest(event_date, known_on, nullif(published_on, (select min(published_on) from nights))) <= judged_on
    )
),

fates as (
    select
        company_id, judged_on,
        list(event) as events,
        -- Not by the transformation that it began with, nor by a merger after which it was wound up all the same.
        bool_or(successor_id is not null and closed_on <= judged_on) or bool_or(
            event in ('merger', 'transformation') and closed_on <= judged_on and event_date > closed_on - interval 2 year
            and coalesce(event_date > greatest(registered_on, since) + 31, true)
            and coalesce(liquidated_on <= event_date + 90, true)
        ) as has_passed_on
    from standing
    join (select company_id, successor_id, closed_on, registered_on from companies) using (company_id)
    left join (select company_id, since from lineage) using (company_id)
    group by company_id, judged_on
)

select
    company_id as debtor_id,
    judged_on,
    case
        when 'dismissed' in events then 'dismissed'
        when 'struck_off' in events and has_passed_on is not true then 'struck_off'
        when list_has_any(events, getvariable('failure_events')) then 'in_proceedings'
        when 'liquidation' in events and has_passed_on is not true then 'liquidation'
        when 'default' in events then 'default'
    end as fate
from fates
where fate is not null
