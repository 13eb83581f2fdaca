-- One row per portfolio, balance, segment and the grade of that day.
select
    portfolio,
    {{ shared.segment('balances') }},
    to_char(balance_on, 'yyyy-mm') as month,
    case grade when 'none' then {{ text(_('no grade')) }} else grade end as grade,
    is_last_of_month,
    exposure_owed as exposure,
    -- Without an earlier balance there is no change, rather than a rise from nothing.
    case when portfolio in (select portfolio from {{ table('exposure_by_segment') }} where balances_ago = 1) then
        case balances_ago when 0 then exposure when 1 then -exposure end
    end as exposure_change
from {{ table('exposure_by_segment') }} as balances
