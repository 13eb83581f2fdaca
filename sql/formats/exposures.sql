-- One row per balance in a book. Formats 1 and 2 stored a row for each of its rows, always in złoty.
-- Two workers can store the same reading, and format 1 did not record whether they had.
with stored_once as (
    select reading_id from lake_documents where reader = 'table' and is_stored group by reading_id having count(*) = 1
)

select * replace (coalesce(currency, 'PLN') as currency)
from (
    from lake_exposures semi join stored_once using (reading_id)
    union all
    select distinct * from lake_exposures anti join stored_once using (reading_id)
)
