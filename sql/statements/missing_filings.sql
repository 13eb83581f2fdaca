-- One row per annual statement that the register lists as filed and the inputs lack: what is left to obtain.
select company_id, period_end, filed_on, days_late(filed_on, period_end) as filing_delay_days
from known_listings as listed
anti join histories as held
    on held.company_id = listed.company_id and year(held.period_end) = year(listed.period_end)
    and is_listed_period(listed.period_end, is_year_only, held.period_end)
qualify not is_year_only or count(*) over (partition by company_id, year(period_end)) = 1
order by company_id, period_end
