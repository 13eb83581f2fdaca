-- One row per company that has filed: the deadline that it has missed, or else the day of the ratings.
select company_id, getvariable('as_of') - days_overdue as deadline from known_ratings where days_overdue is not null
