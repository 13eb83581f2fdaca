-- One row: the tables in which a sample of families, built again, differed from the rows kept for them.
select 'kept rows' as subject, count(*) as faults from stale_rows
