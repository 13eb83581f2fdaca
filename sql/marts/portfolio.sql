-- One row per portfolio and counterparty. One that the registry does not know has the status `unknown`.
select
    portfolio, company_id, name, sector, exposure, coalesce(status, 'unknown') as status, grade, pd_1y, pd_3y, verdict,
    exposure * pd_1y as expected_exposure_failing,
    successor_id,
    standing_known_on,
    ratings.is_outside_register is true as is_outside_register
from known_exposures
left join companies using (company_id)
left join ratings using (company_id)
order by portfolio, company_id
