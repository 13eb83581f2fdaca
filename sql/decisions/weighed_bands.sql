-- One row per row of `positions` and band of lateness, with its write-down.
-- Collateral is shared among the bands in proportion.
with bands as (
    select
        portfolio, day, is_current, company_id, fate, probability,
        if(fate = 'dismissed', 0, least(coalesce(collateral, 0) / exposure, 1)) as covered_share,
        unnest(
            in_bands(exposure, exposure_past_due, exposure_over_30, exposure_over_60, exposure_over_90, exposure_over_180, exposure_over_365),
            recursive := true
        )
    from weighed_positions
    where exposure > 0
)

select
    portfolio,
    day as balance_on,
    is_current,
    company_id,
    band,
    band_rank,
    round(amount, 2) as exposure,
    round(amount * covered_share, 2) as covered,
    coalesce(share, 0) as ageing_share,
    round(probability, 8) as probability,
    if(coalesce(fate, 'default') = 'default', getvariable('loss_share'), 1) as loss_share,
    round((round(amount, 2) - covered) * greatest(ageing_share, round(probability, 8) * loss_share), 2) as write_down
from bands
left join ageing_shares using (band)
where round(amount, 2) > 0
