-- One row per report of a legal event that was known on the day, under its company.
with reports as (
    from with_company(event_reports)
    union all by name
    -- Only the new company's extract tells of a transformation, but it happened to the old one too.
    select * replace (predecessor_krs as krs), predecessor_krs as company_id
    from event_reports
    where predecessor_krs in (select krs from id_claims)
),

-- A file that was saved over another replaces its report of the same kind of event within 90 days.
standing as (
    select *
    from reports as report
    anti join reports as newer
        on newer.company_id = report.company_id and newer.event = report.event
        and newer.stage is not distinct from report.stage and (newer.lapses_on is null) = (report.lapses_on is null)
        and list_has_any(newer.places, report.places) and newer.arrived_in > report.arrived_in
        and abs(newer.event_date - report.event_date) <= 90
),

-- Two sources may give one case different days. If either reports its end, both have ended.
ended_elsewhere as (
    select report.company_id, report.event, report.event_date, min(other.ended_on) as day
    from standing as report
    join standing as other
        on other.company_id = report.company_id and other.event = report.event and other.ended_on > report.event_date
    where not may_be_several(report.event)
    group by all
),

extracts as (
    select krs, reading_id, max(extract_on) as extract_on
    from lake_company_facts
    semi join documents using (reading_id)
    where extract_on <= getvariable('as_of') and krs in (select krs from standing where ended_on is null)
    group by all
),

-- A current extract leaves out what is over. So a warning has ended if a later extract has none of its kind.
no_longer_listed as (
    select report.company_id, report.event, report.event_date, min(later.extract_on) as day
    from standing as report
    join extracts as own on own.krs = report.krs and own.reading_id = report.reading_id
    join extracts as later on later.krs = own.krs and later.extract_on > own.extract_on
    anti join lake_events as listed
        on listed.reading_id = later.reading_id and listed.krs = later.krs and listed.event = report.event
    where is_warning(report.event)
    group by all
),

-- An arrangement that was never applied for lapses. Its approval can take a year more, and shows that it was.
lapses as (
    select distinct company_id, event, event_date, lapses_on as day
    from standing as report
    anti join standing as later
        on later.company_id = report.company_id and later.event = report.event and later.lapses_on is null
        and later.event_date between report.event_date and report.lapses_on + if(later.stage = 'follow_up', 365, 0)
    where lapses_on <= getvariable('as_of')
),

cases as (
    select
        company_id, event_date, event, reported_on, source, is_from_register, stage,
        coalesce(ended_on, least(ended_elsewhere.day, lapses.day), no_longer_listed.day) as ended_on
    from standing
    left join ended_elsewhere using (company_id, event, event_date)
    left join no_longer_listed using (company_id, event, event_date)
    left join lapses using (company_id, event, event_date)
    where stage is distinct from 'ending'
)

-- A later notice in a case that is already known is no event of its own. That an end is final can come long after it.
select * exclude (stage)
from cases as report
anti join cases as earlier
    on report.stage = 'follow_up' and earlier.company_id = report.company_id and earlier.event = report.event
    and earlier.event_date < report.event_date
    and coalesce(earlier.ended_on + if(report.ended_on = report.event_date, 365, 0) >= report.event_date, true)
