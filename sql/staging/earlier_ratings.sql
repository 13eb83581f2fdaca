-- One row per rating recorded by an earlier run, under the number that its company now goes by.
with renamed as (
    select recorded.* replace (coalesce(aliases.company_id, recorded.company_id) as company_id),
        aliases.company_id is null as is_own_number
    from recorded_ratings as recorded
    left join aliases on filed_as = recorded.company_id
    where as_of <= getvariable('as_of')
)

select * exclude (is_own_number)
from renamed
qualify row_number() over (partition by company_id, run_id order by period_end desc, is_own_number desc) = 1
