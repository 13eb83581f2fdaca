-- One row per id of the families to build: its batch. Batches are in order of id, and alike in size.
with chosen as (select family, any_value(size) as size from families semi join wanted_ids using (id) group by family),

dealt as (
    select
        family,
        (sum(size) over (order by family) - size) * ceil(sum(size) over () / getvariable('batch_size'))::bigint
            // sum(size) over () as batch
    from chosen
)

select id, batch::integer as batch from families join dealt using (family)
