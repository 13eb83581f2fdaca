-- One row per part of a balance that is published: the current one, each month's last, and all of the last three months.
select portfolio, day, is_current, stated_on, balance_on, reading_id, source, file_number, version_number
from book_parts
join file_versions using (version_number)
where day is not null
qualify is_current
    or day > getvariable('as_of') - interval 3 month
    or day = max(day) over (partition by portfolio, last_day(day))
