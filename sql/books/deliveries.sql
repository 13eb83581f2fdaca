-- One row per loaded version of a file that is or was a book, in order, with the balance days that it states.
with stated as (
    select
        reading_id,
        list(distinct {'portfolio': portfolio, 'day': balance_on}) filter (rows_read > 0) as days,
        list(distinct portfolio) filter (is_mostly_rejected) as mostly_rejected
    from (select *, sum(rows_rejected - rows_read) over (partition by reading_id, portfolio) > 0 as is_mostly_rejected from book_tallies)
    group by reading_id
)

select
    version_number, file_number, arrival.night, beginning.night as first_night, arrival.published_on, days,
    count(days) filter (not is_mostly_rejected) over earlier > 0 as follows_a_book,
    not list_contains(snapshot_kinds, 'portfolio') as is_log,
    coalesce(mostly_rejected, []) as mostly_rejected
from file_versions
join nights as arrival on arrival.run_id = arrived_in
join nights as beginning on beginning.run_id = began_in
left join stated using (reading_id)
where is_loaded and list_contains(kinds, 'portfolio')
window earlier as (partition by file_number order by version_number rows between unbounded preceding and 1 preceding)
order by version_number
