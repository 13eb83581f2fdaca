-- One row: how many rows of any table hold a NaN or an infinity. The gate makes the view from DuckDB's catalog.
select 'tables' as subject, count(*) as rows_not_finite from non_finite_rows
