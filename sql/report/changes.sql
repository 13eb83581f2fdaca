-- One row per cause: the changes of grade or status that runs made in the last 30 days.
select
    cause,
    count(*) as changes,
    count(*) filter (notches_worse > 0) as downgrades,
    count(*) filter (notches_worse < 0) as upgrades,
    count(*) filter (status_before <> status_after) as new_statuses
from rating_changes
where as_of > (select as_of from runs where is_current) - 30
group by cause
order by changes desc, cause
