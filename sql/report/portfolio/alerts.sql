-- The fifty largest of the alerts after the day `since` that no list of grades, events or files shows.
select alerts.* replace (own.exposure as exposure), standing_known_on, is_outside_register, status, count(*) over () as alerts
from alerts
join portfolio as own using (portfolio, company_id)
where portfolio = getvariable('portfolio') and as_of > getvariable('since')::date and code in ('watchlist', 'past_due', 'over_limit')
order by own.exposure desc, company_id, run_id, alert_number
limit 50
