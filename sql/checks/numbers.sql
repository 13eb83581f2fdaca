-- One row per table: rows that hold a NaN or an infinity. The gate fills in the view from DuckDB's list of columns.
select subject, rows_not_finite from non_finite_counts
