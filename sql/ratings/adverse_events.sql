-- One row per company and failure or warning on its record, or on a predecessor's: a new legal form is the same debtor.
-- One that only a name tells of has no `event_date`.
with own as (
    select company_id, event, event_date, ended_on, first_reports.known_on, arrived_in
    from events
    left join first_reports using (company_id, event, event_date)
    where is_failure(event) or is_warning(event)
    union all
    select company_id, proceedings_in_name, null, null, first_known_on, first_arrived_in
    from companies
    left join name_suffixes using (company_id)
    where proceedings_in_name is not null
),

inherited as (
    select own.* replace (heir.company_id as company_id)
    from own
    join lineage as earlier using (company_id)
    join lineage as heir on heir.first_id = earlier.first_id and heir.place > earlier.place
    left join latest_statements as latest on latest.company_id = heir.company_id
    -- Nothing records the end of an old name, so it counts until the new company has a whole year's figures after it.
    where event_date is not null or coalesce(latest.period_end <= earlier.until + interval 1 year, true)
),

-- As within one company, the end of a case may be reported under the later number, and with another first day.
later_ends as (
    select inherited.company_id, inherited.event, inherited.event_date, min(later.ended_on) as day
    from inherited
    join (from own union all from inherited) as later using (company_id, event)
    where later.event_date = inherited.event_date
        or (not may_be_several(event) and coalesce(later.ended_on > inherited.event_date, true))
    group by all
)

from own
union all
select inherited.* replace (coalesce(ended_on, day) as ended_on)
from inherited
left join later_ends
    on later_ends.company_id = inherited.company_id and later_ends.event = inherited.event
    and later_ends.event_date is not distinct from inherited.event_date
