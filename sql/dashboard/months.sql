-- One row per month, segment and grade: its rated companies at the month's end. This month has today's.
with counted as (
    select month_end, sector, voivodeship, size_class, grade, companies as graded
    from {{ table('grades_by_month') }}
    where status = 'rated'
    union all
    select as_of, sector, voivodeship, size_class, grade, count(*)
    from {{ table('ratings') }}
    join {{ table('companies') }} using (company_id)
    where status = 'rated' and extract(day from as_of + 1) <> 1
    group by as_of, sector, voivodeship, size_class, grade
)

select {{ shared.segments() }}, to_char(month_end, 'yyyy-mm') as month, grade, graded
from counted as companies
