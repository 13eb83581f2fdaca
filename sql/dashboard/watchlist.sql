-- One row per company on the watchlist, with its causes and its main reason in words.
select
    {{ shared.segment() }},
    {{ shared.rating('grade', 'status') }} as rating,
    {{ shared.register() }},
    pd_1y,
    coalesce(last_event_date - date '1900-01-01', 0) as gravity,
    last_event_date as day,
    causes,
    reason
from (select company_id, grade, status, pd_1y, last_event_date, standing_known_on from {{ table('ratings') }}) as rated
join {{ table('companies') }} using (company_id)
join (
    select
        company_id,
        string_agg(concat_ws(': ', {{ words('watch', 'cause') }}, {{ words('event', 'event') }}), '; ' order by place) as causes
    from {{ table('watchlist_causes') }}
    group by company_id
) as listed using (company_id)
left join (
    select company_id, {{ reason.name() }} || ': ' || {{ reason.value() }} as reason
    from {{ table('rating_reasons') }}
    where place = 1 and direction = 'raises'
) as reasons using (company_id)
