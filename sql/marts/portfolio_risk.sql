-- One row per portfolio: its exposure, and the risk of the part that has a probability.
select
    portfolio,
    count(*) as companies,
    round(coalesce(sum(exposure), 0), 2) as exposure,
    round(coalesce(sum(exposure) filter (status = 'in_proceedings'), 0), 2) as exposure_in_proceedings,
    round(coalesce(sum(exposure) filter (pd_1y is null and status not in ('in_proceedings', 'closed')), 0), 2)
        as exposure_unrated,
    round(sum(expected_exposure_failing), 2) as expected_exposure_failing,
    round(sum(expected_exposure_failing) / nullif(sum(owed(exposure)) filter (pd_1y is not null), 0), 10) as weighted_pd_1y,
    round(coalesce(sum(exposure) filter (status = 'closed'), 0), 2) as exposure_closed
from portfolio
group by portfolio
order by portfolio
