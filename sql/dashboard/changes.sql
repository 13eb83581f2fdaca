-- One row per change of a grade or status in the 90 days up to the published one.
select
    {{ shared.segment() }},
    as_of as day,
    {{ shared.rating('grade_before', 'status_before') }} as rating_before,
    {{ shared.rating('grade_after', 'status_after') }} as rating_after,
    {{ shared.register() }},
    grade_move,
    status_after = 'in_proceedings' and status_before <> status_after as has_failed,
    case when status_after = 'in_proceedings' then 1000 else coalesce(own_notches_worse, 0) end as gravity,
    {{ words('cause', 'cause') }} as cause
from {{ table('rating_changes') }}
join {{ table('companies') }} using (company_id)
join (select company_id, standing_known_on from {{ table('ratings') }}) as rated using (company_id)
where as_of > (select as_of - 90 from {{ table('runs') }} where is_current)
