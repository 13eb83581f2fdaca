-- One row per loaded version of a file that is or was a book, in order, with the balance days that it states.
with stated as (
    select reading_id, list(distinct {'portfolio': portfolio, 'day': balance_on}) as days
    from book_tallies
    where rows_read > 0
    group by reading_id
)

select
    version_number, file_number, arrival.night, beginning.night as first_night, arrival.published_on, days,
    count(days) filter (not is_mostly_rejected) over earlier > 0 as follows_a_book,
    not list_contains(snapshot_kinds, 'portfolio') as is_log,
    is_mostly_rejected
from file_versions
join nights as arrival on arrival.run_id = arrived_in
join nights as beginning on beginning.run_id = began_in
left join stated using (reading_id)
where is_loaded and list_contains(kinds, 'portfolio')
window earlier as (partition by file_number order by version_number rows between unbounded preceding and 1 preceding)
order by version_number
