-- One row per XML filing that counts: the company and period, and which of its statements are taken from it.
-- Where a period is put together from parts, cash flows and changes in equity go with the results if they can.
with used as (
    select company_id, period_end, document_id, part from statement_sources where turn = 1
    union all
    select company_id, period_end, document_id, null
    from statements
    anti join statement_sources using (company_id, period_end)
    where form <> 'table'
),

offered as (
    select company_id, period_end, part, row_key, statement_of(unnest(layouts)) as statement
    from used
    join (select document_id, reading_id from documents) using (document_id)
    join (select reading_id, row_key, layouts from filed_lines) using (reading_id)
),

chosen as (
    -- Two workers may have stored the same filing.
    select company_id, period_end, statement, arg_min(row_key, (part = 'balance', row_key)) as row_key
    from offered
    where coalesce(part = statement, true) or statement not in ('balance', 'results')
    group by all
)

select company_id, period_end, row_key, list(statement) as statements from chosen group by all
