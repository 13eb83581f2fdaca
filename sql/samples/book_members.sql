-- One row per company and span of days in which it was in the chosen portfolio: from a balance day up to the next.
with parts as (from book_parts where portfolio = getvariable('portfolio') and day is not null),

spans as (select day, lead(day, 1, 'infinity') over (order by day) as until from (select distinct day from parts)),

named as (
    select distinct day as on_day, krs, nip, other_id
    from parts
    join file_versions using (version_number)
    join exposures using (reading_id, portfolio)
    where stated_on is not distinct from exposures.balance_on
)

select distinct company_id, day as since, until from with_company(named) join spans on day = on_day
