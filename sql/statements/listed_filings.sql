-- One row per annual statement that an extract lists as filed, whenever it was entered.
select krs, nip, period_end, is_year_only, filed_on, min(known_on) as known_on, max(removed_on) as removed_on
from lake_listed_filings
semi join documents using (reading_id)
group by all
