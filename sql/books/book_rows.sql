-- One row per balance of an account in `kept_parts`, in złoty, under the ids that it gives.
with stored as not materialized (
    select
        part.*,
        exposure.* exclude (portfolio, balance_on, reading_id),
        list_transform(late_days, lambda days, place: greatest(days, part.balance_on - due_dates[place])) as lateness
    from exposures as exposure
    join kept_parts as part
        on part.reading_id = exposure.reading_id and part.portfolio = exposure.portfolio
        and part.stated_on is not distinct from exposure.balance_on
),

-- In a file that is kept as a log, a later version replaces only the customers that it names.
logs as (from kept_parts qualify count(*) over (partition by portfolio, day, file_number) > 1),

last_named as (
    select portfolio, day, file_number, best_id(krs, nip, other_id) as id, max(version_number) as last_version
    from exposures
    join logs using (reading_id, portfolio)
    where stated_on is not distinct from exposures.balance_on
    group by all
)

select
    stored.portfolio, stored.day, is_current, stored.balance_on, source, krs, nip, other_id,
    if(is_current, getvariable('as_of'), stored.day) as on_day,
    name, customer_id, group_name, segment,
    stored.currency,
    if(own.rate is null, exposure, null) as unconverted,
    own.rate * exposure as exposure,
    own.rate * later_than(0, lateness, late_amounts) as past_due,
    own.rate * later_than(30, lateness, late_amounts) as over_30,
    own.rate * later_than(60, lateness, late_amounts) as over_60,
    own.rate * later_than(90, lateness, late_amounts) as over_90,
    own.rate * later_than(180, lateness, late_amounts) as over_180,
    own.rate * later_than(365, lateness, late_amounts) as over_365,
    own.rate * later_than(getvariable('past_due_days'), lateness, late_amounts) as long_past_due,
    -- An old invoice that credit notes have cancelled is not late.
    case when over_30 <= 0 then 30 when over_60 <= 0 then 60 when over_90 <= 0 then 90 when over_180 <= 0 then 180 end as most_days,
    list_max(list_filter(lateness, lambda days, place: late_amounts[place] > 0 and days <= coalesce(most_days, days)))
        as days_past_due,
    of_limit.rate * credit_limit as credit_limit,
    of_collateral.rate * collateral as collateral
from stored
left join day_rates as own on own.balance_on = stored.balance_on and own.currency = stored.currency
left join day_rates as of_limit on of_limit.balance_on = stored.balance_on and of_limit.currency = credit_limit_currency
left join day_rates as of_collateral
    on of_collateral.balance_on = stored.balance_on and of_collateral.currency = collateral_currency
anti join last_named as later
    on later.portfolio = stored.portfolio and later.day = stored.day and later.file_number = stored.file_number
    and later.id = best_id(krs, nip, other_id) and last_version > version_number
