-- One row per id whose family has a day ahead on which its rows may change with no new input: the first such day.
-- A family table that compares `as_of` with anything but a date in the records needs a line here.
with days (id, day) as (
    select id, day from record_dates
    union all
    select filed_as, known_on from dated_filings
    union all
    select company_id, last_day(period_end + to_months(months_later::integer))
    from identified_filings join vendors_years using (company_id)
    union all
    select company_id, deadline + 1 from next_deadlines
    union all
    -- Until its last entry, an extract vouches for one day more each day.
    select best_id(krs, nip, other_id), getvariable('as_of') + 1
    from lake_company_facts
    semi join documents using (reading_id)
    where known_on <= getvariable('as_of') and extract_on > getvariable('as_of')
)

select id, min(day) as due_on from days where day > getvariable('as_of') group by id
