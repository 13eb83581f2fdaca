-- One row per statement in a company's history, with each company's rows together and in order.
-- A successor's history begins with its predecessors' statements. Those are there only to be looked back on.
select *, company_id as statement_company_id, false as is_inherited from statements where predecessor_id is null
union all by name
from successors_statements
