-- One row per cause: the changes of grade or status that runs made in the last 30 days.
select
    cause,
    count(*) as changes,
    count(*) filter (grade_move = 'downgrade') as downgrades,
    count(*) filter (grade_move = 'upgrade') as upgrades,
    count(*) filter (status_before <> status_after) as new_statuses
from rating_changes
where as_of > (select as_of from runs where is_current) - 30
group by cause
order by changes desc, cause
