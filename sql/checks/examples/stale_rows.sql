-- One row per table and company whose kept rows were wrong.
select fault from stale_rows order by fault
