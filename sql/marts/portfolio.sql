-- One row per portfolio and counterparty in its latest balance. One that the registry does not know has the status `unknown`.
select
    portfolio, company_id, coalesce(name, own_name) as name, sector, exposure, coalesce(status, 'unknown') as status,
    grade, pd_1y, pd_3y, verdict,
    owed(exposure) * pd_1y as expected_exposure_failing,
    successor_id,
    standing_known_on,
    ratings.is_outside_register is true as is_outside_register,
    coalesce(nip, own_nip) as nip,
    customer_id, balance_on, exposure_past_due, days_past_due, credit_limit, collateral, group_name, segment,
    exposure_over_90,
    company_id in (from late_payers) as is_seriously_late,
    is_over_limit(exposure, credit_limit) as is_over_limit,
    unconverted,
    suggested_limit, limit_basis, write_down, write_down_basis, default_pd_1y
from known_exposures
left join companies using (company_id)
left join ratings using (company_id)
left join (select portfolio, company_id, write_down, write_down_basis from write_downs) using (portfolio, company_id)
left join (select portfolio, company_id, default_pd_1y from weighed_positions where is_current) using (portfolio, company_id)
order by portfolio, company_id
