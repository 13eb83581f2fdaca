-- One row per portfolio, counterparty and band of lateness in which it has an amount. Together they are its exposure.
with bands as (
    select
        portfolio, company_id,
        unnest(
            in_bands(exposure, exposure_past_due, exposure_over_30, exposure_over_60, exposure_over_90, exposure_over_180, exposure_over_365),
            recursive := true
        )
    from known_exposures
)

select portfolio, company_id, band, band_rank, round(amount, 2) as exposure
from bands
where round(amount, 2) <> 0
order by portfolio, company_id, band_rank
