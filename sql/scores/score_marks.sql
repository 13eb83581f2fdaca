-- One row per company with a statement: a hash that changes whenever what its ratios read of it does.
-- That is its statements, its predecessors' and its attributes.
with lines as (
    select first_id, bit_xor(hash(hash(company_id, place, mark))) as line_mark
    from lineage
    left join statement_marks using (company_id)
    group by first_id
)

select company_id, hash(*columns(*)) as mark
from statement_marks
left join attributes using (company_id)
left join (select company_id, line_mark from lineage join lines using (first_id)) using (company_id)
