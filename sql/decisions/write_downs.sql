-- One row per portfolio and counterparty, now or on the balance day before: its suggested write-down, and the change.
with sums as (
    select
        portfolio, balance_on as day, company_id,
        round(sum(covered), 2) as covered,
        round(sum(write_down), 2) as written_down,
        bool_or(ageing_share > probability * loss_share) as is_aged
    from weighed_bands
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

latest as (from figures where is_current),

earlier as (
    select portfolio, company_id, write_down, false as is_estimated from earlier_write_downs
    union all
    select portfolio, company_id, write_down, true from figures anti join earlier_write_downs using (portfolio) where not is_current
),

-- A debtor that is listed by its NIP goes on under its successor's number.
carried as (
    select
        earlier.portfolio,
        if(latest.company_id is null, coalesce(last_id, earlier.company_id), earlier.company_id) as company_id,
        round(sum(earlier.write_down), 2) as write_down
    from earlier
    left join latest using (portfolio, company_id)
    left join lineage on lineage.company_id = earlier.company_id
    group by 1, 2
),

days as (
    select portfolio, balance_on, previous_days.day as previous_balance_on, is_estimated
    from (select distinct portfolio, day as balance_on from latest)
    left join previous_days using (portfolio)
    left join (select distinct portfolio, is_estimated from earlier) using (portfolio)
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
    if(carried.company_id is null and previous_balance_on is not null, 0, carried.write_down) as previous_write_down,
    round(if(latest.day is null, 0, latest.write_down) - previous_write_down, 2) + 0 as write_down_change,
    is_estimated as is_previous_estimated
from latest
full join carried using (portfolio, company_id)
join days using (portfolio)
order by portfolio, company_id
