-- One row per grade and month, for the last two years: the exposure in the month's last balance.
with days as (
    select max(balance_on) as balance_on
    from portfolio_history
    where portfolio = getvariable('portfolio')
    group by last_day(balance_on)
    order by balance_on desc
    limit 24
)

select balance_on, grade, sum(greatest(exposure, 0)) as exposure, bool_or(is_grade_estimated) as is_estimated
from portfolio_history
semi join days using (balance_on)
where portfolio = getvariable('portfolio')
group by balance_on, grade
order by balance_on, grade
