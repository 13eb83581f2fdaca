-- One row per company with a statement: a hash that changes whenever its rows of `statements` do.
-- A reading's amounts never change, so its id stands for them. A `row_key` does change, and is left out.
with assembled as (select row_key, hash(*columns(* exclude (row_key))) as assembled_mark from assembled_figures)

select company_id, bit_xor(hash(hash(*columns(* exclude (row_key))))) as mark
from statement_periods
left join assembled using (row_key)
group by company_id
