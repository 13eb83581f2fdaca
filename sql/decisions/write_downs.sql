-- One row per portfolio and counterparty, now or on the balance day before: its suggested write-down, and the change.
with sums as (
    select
        portfolio, balance_on as day, company_id,
        round(sum(covered), 2) as covered,
        round(sum(write_down), 2) as written_down,
        bool_or(ageing_share > probability * loss_share) as is_aged
    from write_down_parts
    group by all
),

figures as materialized (
    select
        portfolio, day, is_current, company_id, exposure, covered,
        if(exposure is null, null, coalesce(written_down, 0)) as write_down,
        case
            when exposure is null then null
            when exposure <= 0 then 'nothing_owed'
            when fate is not null then fate
            when not is_aged then whose
            when whose = 'probability' then 'ageing'
            else 'ageing_and_' || whose
        end as write_down_basis
    from weighed_positions
    left join sums using (portfolio, day, company_id)
),

days as (
    select portfolio, max(day) filter (is_current) as balance_on, max(day) filter (not is_current) as previous_balance_on
    from figures
    group by portfolio
)

-- A counterparty that is absent on one of the days owes nothing on it.
select
    portfolio,
    company_id,
    balance_on,
    if(latest.day is null, 0, latest.exposure) as exposure,
    coalesce(latest.covered, 0) as covered,
    if(latest.day is null, 0, latest.write_down) as write_down,
    if(latest.day is null, 'nothing_owed', latest.write_down_basis) as write_down_basis,
    previous_balance_on,
    if(earlier.day is null and previous_balance_on is not null, 0, earlier.write_down) as previous_write_down,
    round(if(latest.day is null, 0, latest.write_down) - previous_write_down, 2) + 0 as write_down_change
from (from figures where is_current) as latest
full join (from figures where not is_current) as earlier using (portfolio, company_id)
join days using (portfolio)
order by portfolio, company_id
