-- One row per counterparty and company on the watchlist, in the order that they enter a report's search.
-- The largest exposures, the highest probabilities and the proceedings take turns, so none crowds the others out.
-- An empty `portfolio` means the whole registry.
with counterparties as (
    select
        company_id,
        min(name) as own_name,
        min(nip) as own_nip,
        list({'portfolio': portfolio, 'exposure': exposure} order by exposure desc, portfolio) as exposures,
        row_number() over (order by max(exposure) desc, company_id) as place_by_exposure
    from portfolio
    where getvariable('portfolio') in ('', portfolio)
    group by company_id
),

watched as (
    select
        company_id,
        why_listed,
        row_number() over (
            partition by status = 'in_proceedings'
            order by pd_1y desc nulls last, place_by_exposure nulls last, company_id
        ) as place_by_risk
    from watchlist
    left join counterparties using (company_id)
    where exposures is not null or getvariable('portfolio') = ''
)

select
    company_id, coalesce(name, own_name) as name, coalesce(nip, own_nip) as nip, successor_id,
    coalesce(status, 'unknown') as status, grade, pd_1y, standing_known_on, ratings.is_outside_register,
    is_filing_overdue, why_listed, exposures,
    count(exposures) over () as all_counterparties,
    count(why_listed) over () as all_watched
from counterparties
full join watched using (company_id)
left join companies using (company_id)
left join ratings using (company_id)
order by least(place_by_exposure, place_by_risk), company_id
limit getvariable('most')::integer
