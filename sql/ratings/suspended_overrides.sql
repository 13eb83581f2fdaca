-- One row per company whose override is milder than a warning that the analyst cannot have weighed: the gravest such.
select company_id, arg_max(event, (rule.grade_rank, event)) as suspended_by
from known_overrides as override
join adverse_events using (company_id)
join rating_rules as rule on rule.rule = event
where place = 1
    and is_standing_warning(event, event_date, ended_on, getvariable('as_of'))
    and rule.grade_rank > override.grade_rank
    -- An events table does not say when an event became known, but one that was loaded later was not there to see.
    and (adverse_events.known_on > began_on or adverse_events.arrived_in > override.arrived_in)
group by company_id
