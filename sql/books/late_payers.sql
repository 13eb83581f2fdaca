-- One row per company with a material amount long past due, over all the portfolios. A new legal form is the same debtor.
with late as (
    select coalesce(first_id, company_id) as first_id
    from balances
    left join lineage using (company_id)
    where is_current
    group by 1
    having is_material(sum(long_past_due), sum(exposure))
)

select coalesce(company_id, first_id) as company_id from late left join lineage using (first_id)
