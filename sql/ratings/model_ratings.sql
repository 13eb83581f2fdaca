-- One row per company: its status on the day, and its rating before any rule or override.
select * replace (
    if(pd_1y is not null and period_end + to_months(getvariable('stale_months')) <= getvariable('as_of'), 'stale', status)
        as status
)
from model_grades
