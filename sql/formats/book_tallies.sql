-- One row per sheet of a book, portfolio, balance day and currency. Formats 1 and 2 stored none, so their rows are counted.
select distinct * exclude (document_id) replace (coalesce(rows_read, 0) as rows_read) from lake_book_tallies
union all by name
select reading_id, portfolio, 'PLN' as currency, count(*) as rows_read, round(sum(exposure), 2) as amount_read, 0 as rows_rejected
from (select distinct * from lake_exposures where currency is null)
group by reading_id, portfolio
