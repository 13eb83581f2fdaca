-- One row per month, segment and grade: its rated companies at the month's end. This month has today's.
select {{ shared.segment('months') }}, to_char(month_end, 'yyyy-mm') as month, grade, companies
from (
    select month_end, sector, voivodeship, size_class, status, grade, companies from {{ table('grades_by_month') }}
    union all
    select as_of, sector, voivodeship, size_class, grades.status, grade, grades.companies
    from {{ table('grades_by_segment') }} as grades
    join {{ table('runs') }} on is_current and extract(day from as_of + 1) <> 1
) as months
where status = 'rated'
