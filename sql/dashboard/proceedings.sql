-- One row per company and kind of proceedings that became known in the 90 days up to the published one.
select
    {{ shared.segment('companies') }},
    {{ shared.listed('name') }},
    learnt_on,
    coalesce({{ shared.written('event_date') }}, {{ words('watch', "'proceedings_in_name'") }}) as began,
    {{ words('event', 'event') }} as fact
from {{ table('proceedings') }}
join {{ table('companies') }} using (company_id)
where learnt_on > {{ shared.published_day() }} - 90
