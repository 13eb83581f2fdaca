-- One row per company on the watchlist, with its causes and its main reason in words.
{% set last_event_date -%}
    (select last_event_date from {{ table('ratings') }} where company_id = watchlist.company_id)
{%- endset %}
select
    {{ shared.segment('watchlist') }},
    {{ shared.listed('name') }},
    {{ shared.rating('grade', 'status') }} as rating,
    {{ shared.register('watchlist') }} as register,
    pd_1y,
    coalesce({{ last_event_date }} - date '1900-01-01', 0) as gravity,
    {{ last_event_date }} as day,
    (
        select string_agg({{ shared.watch_cause() }}, '; ' order by place)
        from {{ table('watchlist_causes') }}
        where company_id = watchlist.company_id
    ) as causes,
    {{ shared.main_reason('watchlist.company_id') }} as reason
from {{ table('watchlist') }}
