-- One row per portfolio, counterparty and month: the last balance, with the grade of that day.
select
    portfolio,
    {{ shared.segment() }},
    to_char(balance_on, 'yyyy-mm') as month,
    coalesce(grade, {{ text(_('no grade')) }}) as grade,
    greatest(exposure, 0) as exposure
from {{ table('portfolio_history') }}
join (
    select portfolio, max(balance_on) as balance_on
    from {{ table('portfolio_history') }}
    group by portfolio, date_trunc('month', balance_on)
) as month_ends using (portfolio, balance_on)
left join {{ table('companies') }} using (company_id)
