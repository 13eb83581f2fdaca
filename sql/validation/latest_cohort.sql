-- One row per grade, from the monitoring database: the latest cohort whose first year is over.
select rated_on, grade, companies, realised_failures as failures, mean_pd, failure_rate
from outcomes
where horizon_years = 1
qualify rated_on = max(rated_on) over ()
order by mean_pd
