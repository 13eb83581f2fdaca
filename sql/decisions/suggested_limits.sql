-- One row per company: how much credit its grade and its latest statement support, and what bound that.
with bounds as (
    select
        company_id, annual_sales, equity,
        round(limit_share_of_sales * greatest(annual_sales, 0), 2) as by_sales,
        round(limit_share_of_equity * equity, 2) as by_equity,
        case
            when status in ('closed', 'in_proceedings') then status
            when company_id in (select company_id from adverse_events where event = 'liquidation' and ended_on is null)
                then 'liquidation'
            when company_id in (select company_id from adverse_events where event = 'default' and ended_on is null)
                then 'default'
            when equity < 0 then 'negative_equity'
            when limit_share_of_sales * limit_share_of_equity = 0 then 'grade'
            when grade is null then 'no_grade'
            when annual_sales + equity is null then 'missing_lines'
            when period_end + to_months(getvariable('stale_months')) <= getvariable('as_of') then 'stale'
            when is_doubted then 'doubtful_statement'
            when by_sales <= by_equity then 'sales'
            else 'equity'
        end as limit_basis
    from (select company_id, status, grade, period_end from rating_states)
    left join (select grade, limit_share_of_sales, limit_share_of_equity from master_scale) using (grade)
    left join (select company_id, annual_sales, equity from latest_statements) using (company_id)
    left join (select company_id, is_doubted from latest_signs) using (company_id)
)

select
    company_id,
    case
        when limit_basis in ('sales', 'equity') then down_to_two_digits(least(by_sales, by_equity))
        when limit_basis in ('closed', 'in_proceedings', 'liquidation', 'default', 'negative_equity', 'grade') then 0
    end as suggested_limit,
    limit_basis,
    round(annual_sales, 2) as annual_sales,
    equity
from bounds
