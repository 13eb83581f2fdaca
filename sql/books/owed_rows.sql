-- One row per row of `book_rows`, under its company.
-- In the current book, a NIP stands for its holder now, even beside an old KRS number.
select * exclude (last_id) replace (if(nip is null or not is_current, company_id, coalesce(last_id, company_id)) as company_id)
from with_company(book_rows)
left join (select company_id, last_id from lineage) using (company_id)
