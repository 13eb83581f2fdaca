-- One row per content in `table_steps`: the kinds of table that it holds, and how well it was read.
with readings as materialized (
    select content_id, coalesce(min(chosen.reading_id), min(step.reading_id)) as reading_id
    from table_steps as step
    left join chosen_readings as chosen using (content_id)
    where content_id is not null
    group by content_id
),

held as (
    select reading_id, list(distinct kind) as kinds
    from (
        select reading_id, 'portfolio' as kind from book_tallies where rows_read > 0
        union all select reading_id, 'overrides' from lake_overrides
        union all select reading_id, 'statement_table' from table_figures
        union all select reading_id, 'company_table' from lake_company_facts
        union all select reading_id, 'events_table' from lake_events
        union all select reading_id, 'rates' from lake_rates
    )
    semi join readings using (reading_id)
    group by reading_id
),

troubles as (
    select reading_id, bool_or(severity = 'error') as has_errors, bool_or(code = 'empty_table') as has_empty_table
    from lake_issues
    semi join readings using (reading_id)
    group by reading_id
),

mostly_rejected as (
    select reading_id from table_sightings where rows_rejected > rows_read
    union
    select reading_id from book_tallies group by reading_id having sum(rows_rejected) > sum(rows_read)
)

select
    content_id,
    reading_id,
    coalesce(kinds, []) as kinds,
    has_errors is true as has_errors,
    has_empty_table is true as has_empty_table,
    reading_id in (from mostly_rejected) as is_mostly_rejected,
    content_id in (select content_id from withdrawn_contents) as is_withdrawn
from readings
left join held using (reading_id)
left join troubles using (reading_id)
