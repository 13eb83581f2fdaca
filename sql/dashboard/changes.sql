-- One row per change of a grade or status in the 90 days up to the published one.
select
    {{ shared.segment('companies') }},
    {{ shared.listed('name') }},
    as_of as day,
    {{ shared.rating('grade_before', 'status_before') }} as rating_before,
    {{ shared.rating('grade_after', 'status_after') }} as rating_after,
    (select {{ shared.register('ratings') }} from {{ table('ratings') }} where company_id = companies.company_id) as register,
    grade_move,
    case when status_after = 'in_proceedings' then 1000 else coalesce(own_notches_worse, 0) end as gravity,
    {{ words('cause', 'cause') }} as cause
from {{ table('rating_changes') }}
join {{ table('companies') }} using (company_id)
where as_of > {{ shared.published_day() }} - 90
