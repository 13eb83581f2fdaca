-- One row per NIP or other id and company that it stands for, with the days on which that company held it.
-- `company_id` is NULL if the id was seen with several companies that are not successors of one another.
with claims as (
    select if(settled_id = nip, null, krs) as krs, if(settled_id = krs, null, nip) as nip, other_id
    from id_claims
    left join id_conflicts using (krs, nip)
    where describes_company
),

numbers as (
    select coalesce(first_id, krs) as first_id, nip, other_id from claims left join lineage on company_id = krs
),

nips as (
    select nip as filed_as, the_only(first_id) as first_id
    from numbers
    where nip is not null and first_id is not null
    group by nip
),

other_ids as (
    select other_id, coalesce(numbers.first_id, nips.first_id, nip) as better_id
    from numbers
    left join nips on nips.filed_as = numbers.nip
    where other_id is not null and better_id is not null
),

ids as (
    from nips
    union all
    select other_id, the_only(better_id)
    from other_ids
    anti join nips on nips.filed_as = other_id
    group by other_id
)

select
    filed_as,
    coalesce(company_id, first_id) as company_id,
    coalesce(since, '-infinity') as held_from,
    coalesce(until, 'infinity') as held_until
from ids
left join lineage using (first_id)
