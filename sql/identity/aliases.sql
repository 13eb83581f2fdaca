-- One row per NIP or other id that was seen together with a better number: the company that it stands for.
-- `company_id` is NULL if it was seen with several.
with numbers as (select distinct krs, nip, other_id from known_facts),

nips as (
    select nip as filed_as, the_only(krs) as company_id
    from numbers
    where nip is not null and krs is not null
    group by nip
),

other_ids as (
    select other_id, coalesce(krs, nips.company_id, nip) as better_id
    from numbers
    left join nips on nips.filed_as = numbers.nip
    where other_id is not null and better_id is not null
)

select filed_as, company_id from nips
union all
select other_id, the_only(better_id)
from other_ids
anti join nips on nips.filed_as = other_id
group by other_id
