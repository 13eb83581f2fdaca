-- One row per portfolio, counterparty and band of lateness in which it has an amount. Together they are its exposure.
with bands as (
    select portfolio, company_id, unnest([
        {'band_rank': 1, 'band': 'not_due', 'amount': exposure - exposure_past_due},
        {'band_rank': 2, 'band': 'over_0', 'amount': exposure_past_due - exposure_over_30},
        {'band_rank': 3, 'band': 'over_30', 'amount': exposure_over_30 - exposure_over_60},
        {'band_rank': 4, 'band': 'over_60', 'amount': exposure_over_60 - exposure_over_90},
        {'band_rank': 5, 'band': 'over_90', 'amount': exposure_over_90 - exposure_over_180},
        {'band_rank': 6, 'band': 'over_180', 'amount': exposure_over_180 - exposure_over_365},
        {'band_rank': 7, 'band': 'over_365', 'amount': exposure_over_365},
        {'band_rank': 8, 'band': 'unknown', 'amount': if(exposure_past_due is null, exposure, null)}
    ], recursive := true)
    from known_exposures
)

select portfolio, company_id, band, band_rank, round(amount, 2) as exposure
from bands
where round(amount, 2) <> 0
order by portfolio, company_id, band_rank
