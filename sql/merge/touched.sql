-- One row per id whose family is not as the last publication left it, and why. The id itself may be gone.
select id, if(now.mark is distinct from before.mark, 'inputs', 'day') as cause
from families as now
full join kept.marks as before using (id)
where now.mark is distinct from before.mark or family in (
    select family from families join kept.due_days using (id) where due_on <= getvariable('as_of')
)
