-- One row per id of a few families that were not touched, and are built only to be compared. Each run draws others.
select id
from families
semi join (
    select family
    from families
    anti join touched using (id)
    where id = family
    order by hash(hash(family, getvariable('run_id')))
    limit getvariable('sampled_families')
) using (family)
