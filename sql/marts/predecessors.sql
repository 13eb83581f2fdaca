-- One row per company and earlier company of its line, however many transformations lie between them.
with inherited as (
    select company_id, statement_company_id as predecessor_id, max(period_end) as statements_until
    from successors_statements
    where is_inherited
    group by all
),

pairs as (
    select heir.company_id, earlier.company_id as predecessor_id
    from lineage as heir
    join lineage as earlier on earlier.first_id = heir.first_id and earlier.place < heir.place
)

select company_id, predecessor_id, statements_until
from pairs
left join inherited using (company_id, predecessor_id)
order by company_id, predecessor_id
