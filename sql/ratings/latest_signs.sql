-- One row per company that has a statement: what the rules and the watchlist read of its latest.
with doubted as (
    select company_id as statement_company_id, period_end, bool_or(code = 'suspected_wrong_unit') as may_have_wrong_unit
    from statement_issues
    where code not in ('period_start_assumed', 'overlapping_periods')
    group by all
),

-- The opening balance of a liquidation is too short to be rated, but what it declares counts.
declared as (
    select
        latest.company_id,
        bool_or(has_going_concern_threat) as has_going_concern_threat,
        bool_or(is_going_concern_abandoned) as is_going_concern_abandoned
    from latest_statements as latest
    join filed_histories as filed on filed.company_id = latest.company_id and filed.period_end >= latest.period_end
    group by all
)

select
    latest.company_id,
    total_liabilities,
    declared.has_going_concern_threat,
    declared.is_going_concern_abandoned,
    is_presumed_over_indebted,
    has_sales_collapse,
    doubted.period_end is not null as is_doubted,
    may_have_wrong_unit
from latest_statements as latest
left join (select * rename (company_id as statement_company_id) from warning_signs) using (statement_company_id, period_end)
left join doubted using (statement_company_id, period_end)
left join declared using (company_id)
