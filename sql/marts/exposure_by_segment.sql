-- One row per portfolio, balance day, sector, voivodeship, size class and grade, for each month's last balance and the latest two.
with days as (
    select
        portfolio,
        day as balance_on,
        day = max(day) over (partition by portfolio, last_day(day)) as is_last_of_month,
        case when is_current then 0 when previous.day is not null then 1 end as balances_ago
    from (select portfolio, day, bool_or(is_current) as is_current from kept_parts group by all)
    left join previous_days as previous using (portfolio, day)
    qualify is_last_of_month or balances_ago is not null
)

select
    portfolio, balance_on,
    coalesce(sector, 'unknown') as sector,
    coalesce(voivodeship, 'unknown') as voivodeship,
    coalesce(size_class, 'unknown') as size_class,
    coalesce(grade, 'none') as grade,
    is_last_of_month, balances_ago,
    round(sum(exposure), 2) as exposure,
    round(sum(owed(exposure)), 2) as exposure_owed
from portfolio_history
join days using (portfolio, balance_on)
left join companies using (company_id)
group by all
order by all
