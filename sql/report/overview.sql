-- One row: the registry in a few figures, and the run that published it.
select
    runs.*,
    totals.*,
    (select count(*) from watchlist) as companies_watched
from runs
cross join (
    select
        count(*) filter (status = 'rated') as companies_rated,
        count(*) filter (status = 'in_proceedings') as companies_in_proceedings,
        count(*) filter (standing_known_on is null and is_outside_register is not true) as companies_unchecked,
        count(*) filter (is_outside_register) as companies_outside,
        min(standing_known_on) as least_known_on,
        median(pd_1y) filter (status = 'rated') as median_pd_1y,
        round(avg(pd_1y) filter (status = 'rated'), 10) as mean_pd_1y,
        list(distinct pd_level order by pd_level) filter (pd_level is not null) as pd_levels
    from ratings
) as totals
where is_current
