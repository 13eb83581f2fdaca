-- One row per report of a legal event that was known on the day.
with reports as (
    select
        coalesce(company_id, krs, nip, other_id) as company_id,
        event_date,
        event,
        greatest(known_on, event_date) as reported_on,
        if(ended_on <= getvariable('as_of'), ended_on, null) as ended_on,
        source,
        times_overwritten
    from lake_events
    join documents using (document_id)
    left join aliases on filed_as = coalesce(krs, nip, other_id)
    where reported_on <= getvariable('as_of')
),

-- A file saved over another corrects it, where it tells of the same kind of event at about the same time.
standing as (
    select *
    from reports as report
    anti join reports as newer
        on newer.source = report.source and newer.company_id = report.company_id and newer.event = report.event
        and newer.times_overwritten < report.times_overwritten
        and abs(newer.event_date - report.event_date) <= 90
)

-- Two sources may date one case differently. Its end closes them both.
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
