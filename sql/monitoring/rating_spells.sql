-- One row per published rating that had a grade, with the days on which it stood.
select company_id, status, grade, grade_rank, pd_1y, pd_3y, as_of as first_day,
    coalesce(min(as_of) over later_runs, 'infinity') as replaced_on
from published.rating_history
semi join published.companies using (company_id)
window later_runs as (partition by company_id order by run_id rows between 1 following and unbounded following)
qualify status = 'rated'
