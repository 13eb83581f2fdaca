-- One row per current book and doubt about which company it means.
with named as materialized (select distinct source, krs, nip, other_id, on_day from book_rows where is_current)

from doubtful_ids(named, named)
