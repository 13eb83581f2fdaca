-- One row per statement. A successor that has not filed yet has its predecessor's, on which it is rated.
select
    {{ shared.company() }},
    own.period_end,
    to_char(own.period_end, 'YYYY-MM') as period,
    {{ words('form', 'form') }} as form,
    sales, net_profit, total_assets, equity, total_liabilities, scored.pd_1y
from {{ table('companies') }}
join (select company_id, statement_company_id as filer from {{ table('ratings') }}) as filers using (company_id)
join (
    select company_id as filer, period_end, form, sales, net_profit, total_assets, equity, total_liabilities
    from {{ table('statements') }}
) as own using (filer)
left join (select company_id as filer, period_end, pd_1y from {{ table('probabilities') }}) as scored using (filer, period_end)
