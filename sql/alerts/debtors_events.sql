-- One row per portfolio, counterparty and legal event of its own or of its debtor's.
with own as (
    select company_id, event, event_date, ended_on, known_on, arrived_in
    from adverse_events
    where event <> 'default' or ended_on is null
    union all
    select company_id, event, event_date, ended_on, first_reports.known_on, arrived_in
    from events
    left join first_reports using (company_id, event, event_date)
    where not is_failure(event) and not is_warning(event)
)

select
    portfolio, debtor.company_id, debtor_id, event, event_date,
    concat_ws(' ', event, event_date) as flag_subject,
    bool_or(
        coalesce(event_date > getvariable('as_of') - interval 1 year, true)
        or is_standing_warning(event, event_date, ended_on, getvariable('as_of'))
        or (ended_on is null and (is_failure(event) or event = 'struck_off'))
    ) as still_matters,
    bool_or(known_on > getvariable('last_published_as_of') or arrived_in > getvariable('last_published_run_id')) as is_news
from (select *, unnest([company_id, debtor_id]) as id from debtors) as debtor
join own on own.company_id = id
group by all
