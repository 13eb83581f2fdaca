-- One row per problem in an input, as the inputs now stand.
select
    run_id, first_run_id, source, row_number, company_id, severity, code, detail,
    row_number() over (order by source, row_number, code, company_id, detail, severity, run_id, first_run_id) as issue_number
from (
    from reading_issues
    union all by name
    select getvariable('run_id') as run_id, * from statement_issues
    union all by name
    select getvariable('run_id') as run_id, * from option_issues
    union all by name
    select getvariable('run_id') as run_id, * from identity_issues
    union all by name
    select getvariable('run_id') as run_id, * from override_issues
    union all by name
    select getvariable('run_id') as run_id, * from saving_issues
    union all by name
    select getvariable('run_id') as run_id, * from settling_issues
    union all by name
    select getvariable('run_id') as run_id, * from book_issues
    union all by name
    -- Each rejected row has an error of its own.
    select distinct getvariable('run_id') as run_id, run_id as first_run_id, source, 'warning' as severity, code, words as detail
    from portfolio_notices
    where code <> 'rows_rejected' and source is not null
)
order by issue_number
