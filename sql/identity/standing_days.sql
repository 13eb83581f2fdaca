-- One row per company with an extract: the day up to which its standing in the register is known.
-- An extract holds every entry up to the day before it was made. Each bulletin from then on that does not name
-- the company adds a day. But an extract that lacks an entry of the week before came from a cache.
with bulletins as (
    select day, numbers from lake_bulletins semi join documents using (reading_id)
),

-- Groups consecutive days: within such a run, the day minus its row number is constant.
unbroken_runs as (
    select day, max(day) over (partition by run) as last_day
    from (select day, day - (row_number() over (order by day))::integer as run from (select distinct day from bulletins))
),

next_entries as (
    select company_id, min(day) as next_entry_on
    from (select day, unnest(numbers) as company_id from bulletins)
    join last_extracts using (company_id)
    where day >= retrieved_on or (day > last_entry_on and day >= retrieved_on - 7)
    group by company_id
)

select
    company_id,
    least(
        greatest(last_entry_on, least(coalesce(last_day, retrieved_on - 1), next_entry_on - 1)),
        getvariable('as_of')
    ) as standing_known_on
from last_extracts
left join unbroken_runs on day = retrieved_on
left join next_entries using (company_id)
