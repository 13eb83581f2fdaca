-- One row per rating recorded by an earlier run, under the number that its company now goes by.
with recorded as (
    select null::varchar as krs, null::varchar as nip, company_id as other_id, as_of as on_day, * exclude (company_id)
    from recorded_ratings
    where as_of <= getvariable('as_of')
),

renamed as (
    select * exclude (krs, nip, other_id, on_day), company_id = other_id as is_own_number from with_company(recorded)
)

-- Records made under an older number count only until the first record under the present one.
select * exclude (is_own_number)
from renamed
where is_own_number
union all
select * exclude (is_own_number)
from renamed as borrowed
where not is_own_number and not exists (
    from renamed as own
    where own.is_own_number and own.company_id = borrowed.company_id and own.run_id <= borrowed.run_id
)
qualify row_number() over (partition by company_id, run_id order by period_end desc, figures) = 1
