-- One row per rating recorded by an earlier run, under the number that its company now goes by.
with renamed as (
    select recorded.* replace (coalesce(aliases.company_id, recorded.company_id) as company_id),
        aliases.company_id is null as is_own_number
    from recorded_ratings as recorded
    left join aliases on filed_as = recorded.company_id
    where as_of <= getvariable('as_of')
)

-- While a company was known under two numbers, only the record under its own counts.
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
