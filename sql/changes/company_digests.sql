-- One row per company: digests of its rows in `statements`, and in `companies` and `events`.
with filed as (
    select company_id, digest_of(bit_xor(hash(hash(*columns(*))))) as statements_digest
    from statements
    group by company_id
),

facts as (
    select company_id, hash(hash(*columns(*))) as fact from companies
    union all
    select company_id, hash(hash(*columns(*))) from events
)

select company_id, any_value(statements_digest) as statements_digest, digest_of(bit_xor(fact)) as facts_digest
from facts
left join filed using (company_id)
group by company_id
