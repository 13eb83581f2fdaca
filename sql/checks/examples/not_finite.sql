-- Rows with a NaN or an infinity.
select distinct concat('company ' || company_id || ' in ', subject) from non_finite_rows order by all
