-- One row per override that holds on the day. Of a company's several, the first in `place` counts.
-- A table that was saved over no longer counts, so deleting a row ends its override.
with stated as (
    select
        krs, nip, other_id, getvariable('as_of') as on_day, grade as stated_grade, reason, valid_from,
        source, row_number, arrived_in, content_id
    from lake_overrides
    join documents using (reading_id)
    where times_overwritten = 0
        and getvariable('as_of') between coalesce(valid_from, '-infinity') and coalesce(valid_until, 'infinity')
)

select
    company_id, stated_grade, grade_rank, reason, source, row_number,
    row_number() over (
        partition by company_id
        order by grade_rank is null, valid_from desc nulls last, arrived_in desc, content_id, row_number desc
    ) as place
from with_company(stated)
left join master_scale on lower(grade) = lower(stated_grade)
