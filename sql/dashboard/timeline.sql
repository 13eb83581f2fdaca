-- One row per dated fact about a company: its registration, a legal event or its end, or a change of rating.
-- Its predecessors' failures and warnings count against it too.
select company, day, fact
from {{ shared.chosen() }}
cross join lateral (
    select registered_on as day, {{ text(_("entered in the register")) }} as fact
    from {{ table('companies') }}
    where company_id = chosen.company_id
    union all
    select moments.day, moments.fact
    from (
        select event_date, ended_on, {{ words('event', 'event') }} as words
        from {{ table('events') }}
        where company_id = chosen.company_id
        union all
        select event_date, ended_on, {{ shared.inherited('event') }}
        from {{ table('predecessors') }}
        join {{ table('events') }} on events.company_id = predecessor_id
        where predecessors.company_id = chosen.company_id and event in ({{ adverse_events }})
    ) as events
    cross join lateral (
        values (event_date, words), (ended_on, {{ filled(text(_("ended: {event}")), event='words') }})
    ) as moments (day, fact)
    union all
    select as_of, {{ shared.change() }} from {{ table('rating_changes') }} where company_id = chosen.company_id
) as facts
where day is not null
