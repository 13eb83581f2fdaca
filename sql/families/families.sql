-- One row per id in the records: its family, which is named after the least of the ids that are tied to it.
-- The family's `mark` changes whenever one of its records comes, goes or is ranked otherwise.
with recursive ties as materialized (
    select id, least(krs, nip, other_id, predecessor_krs) as least_id
    from (select *, unnest([krs, nip, other_id, predecessor_krs]) as id from mentions)
    where id is not null
),

links as materialized (
    select id, least_id as other from ties where id <> least_id
    union
    select least_id, id from ties where id <> least_id
),

-- Each id takes the least name among its neighbours, until no name changes.
named (id, family) using key (id) as (
    select id, min(least_id) from ties group by id
    union all
    select links.other, min(named.family)
    from named
    join links using (id)
    join recurring.named as so_far on so_far.id = links.other
    where named.family < so_far.family
    group by links.other
),

totals as (
    select family, sum(mark) as mark, sum(size)::bigint as size
    from mentions
    join named on id = best_id(krs, nip, other_id)
    group by family
)

select id, family, hash(mark) as mark, size from named join totals using (family)
