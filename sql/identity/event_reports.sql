-- One row per report of a legal event that was known on the day, under the ids that it gives.
select
    krs, nip, other_id, event, predecessor_krs, stage, lapses_on,
    coalesce(report.event_date, report.ended_on) as event_date,
    greatest(known_on, coalesce(report.event_date, greatest(report.ended_on, end_known_on))) as reported_on,
    if(greatest(ended_on, end_known_on) <= getvariable('as_of'), ended_on, null) as ended_on,
    -- The day on which to look up who held the NIP. It is set back, so that these two events go to the old company
    -- and not to its successor: a striking off comes some weeks after the NIP has passed on.
    coalesce(report.event_date, report.ended_on)
        - case event when 'struck_off' then 120 when 'transformation' then 7 else 0 end as on_day,
    reader = 'register' as is_from_register,
    source, reading_id, places, arrived_in
from lake_events as report
join documents using (reading_id)
anti join outdated_extracts using (krs, reading_id)
where reported_on <= getvariable('as_of')
