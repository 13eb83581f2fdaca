-- One row per dated fact about a company: its registration, a legal event or its end, or a change of rating.
select {{ shared.company() }}, day, fact
from (
    select company_id, registered_on as day, {{ text(_("entered in the register")) }} as fact
    from {{ table('companies') }}
    where registered_on is not null
    union all
    select company_id, event_date, {{ words('event', 'event') }} from {{ table('events') }}
    union all
    select company_id, ended_on, {{ text(_("ended: {event}", event="")) }} || {{ words('event', 'event') }}
    from {{ table('events') }}
    where ended_on is not null
    union all
    select
        company_id,
        as_of,
        concat(
            {{ shared.rating('grade_before', 'status_before') }}, ' → ', {{ shared.rating('grade_after', 'status_after') }},
            ' (', {{ words('cause', 'cause') }}, ')'
        )
    from {{ table('rating_changes') }}
) as facts
join {{ table('companies') }} using (company_id)
