-- One row per segment, status and grade. Only rated companies have a risk here, as in the registry's report.
select
    {{ shared.segment('grades') }},
    {{ words('status', 'status') }} as standing,
    status = 'rated' as is_rated,
    status = 'in_proceedings' as is_in_proceedings,
    grade,
    grade_rank,
    companies,
    companies_watched,
    case when status = 'rated' then total_pd_1y end as total_pd_1y,
    case when status = 'rated' then companies end as risks
from {{ table('grades_by_segment') }} as grades
left join {{ table('master_scale') }} using (grade)
