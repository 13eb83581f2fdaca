-- One row per report of a legal event that was known on the day.
with filed as (
    select
        best_id(krs, nip, other_id) as filed_as,
        event_date,
        event,
        greatest(known_on, event_date) as reported_on,
        if(ended_on <= getvariable('as_of'), ended_on, null) as ended_on,
        source,
        places,
        arrived_in
    from lake_events
    join documents using (reading_id)
    where reported_on <= getvariable('as_of')
),

reports as (from with_company(filed)),

-- A file that was saved over another replaces its report of the same kind of event within 90 days.
standing as (
    select *
    from reports as report
    anti join reports as newer
        on newer.company_id = report.company_id and newer.event = report.event
        and list_has_any(newer.places, report.places) and newer.arrived_in > report.arrived_in
        and abs(newer.event_date - report.event_date) <= 90
)

-- Two sources may give one case different days. If either reports its end, both have ended.
select
    company_id, event_date, event, reported_on, source,
    coalesce(
        ended_on,
        (
            select min(other.ended_on)
            from standing as other
            where other.company_id = report.company_id and other.event = report.event
                and other.ended_on > report.event_date
        )
    ) as ended_on
from standing as report
