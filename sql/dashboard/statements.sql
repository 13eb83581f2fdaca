-- One row per statement in a company's history, which begins with its predecessors' statements.
select
    company,
    period_end,
    to_char(period_end, 'YYYY-MM') as period,
    {{ shared.as_typed('filers.company_id') }} as filer,
    {{ words('form', 'form') }} as form,
    sales, net_profit, total_assets, equity, total_liabilities,
    (
        select pd_1y from {{ table('probabilities') }}
        where company_id = statements.company_id and period_end = statements.period_end
    ) as pd_1y
from {{ shared.chosen() }}
cross join lateral (
    select chosen.company_id, date '9999-12-31' as statements_until
    union all
    select predecessor_id, statements_until from {{ table('predecessors') }} where company_id = chosen.company_id
) as filers
join {{ table('statements') }} on statements.company_id = filers.company_id and period_end <= statements_until
