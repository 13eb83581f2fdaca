-- One row per row of `positions`, with the probability that its write-down uses, and whose that is.
with judged as (
    select
        positions.*,
        coalesce(fate, if(status = 'in_proceedings', status, null)) as own_fate,
        -- A debtor that is in default already has no probability of one.
        if(intercept is null or fate = 'default', null, shifted_odds(pd_1y, intercept, slope)) as default_pd_1y,
        if(own_fate is null, coalesce(default_pd_1y, pd_1y), null) as own_pd
    from positions
    left join debtors_fates using (debtor_id, judged_on)
    left join (from default_levels where not is_outdated) using (portfolio)
),

-- Of the debtors that have not failed, weighted by exposure.
means as (
    select portfolio, day, sum(owed(exposure) * own_pd) / nullif(sum(owed(exposure)) filter (own_pd is not null), 0) as mean_pd
    from judged
    group by portfolio, day
)

select
    judged.* exclude (own_fate, own_pd),
    own_fate as fate,
    if(own_fate is null, coalesce(own_pd, mean_pd, getvariable('base_rate')), 1) as probability,
    case when own_pd is not null then 'probability' when mean_pd is not null then 'book_mean' else 'base_rate' end as whose
from judged
join means using (portfolio, day)
