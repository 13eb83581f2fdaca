-- One row per statement: what was known about its company on the day the statement became known.
with known_then as (
    select
        statements.company_id,
        statements.period_end,
        arg_max(name, authority) as name,
        arg_max(legal_form, authority) as stated_form,
        arg_max(pkd, authority) as pkd,
        arg_max(exporter_class, authority) as exporter_class,
        arg_max(ownership, authority) as ownership
    from statements
    join with_company(known_facts) as facts using (company_id)
    where coalesce(facts.known_on <= statements.known_on, true)
    group by all
),

-- The day of registration never changes, so it may come from any source.
foundings as (
    select company_id, min(registered_on) over (partition by coalesce(first_id, company_id)) as founded_on
    from companies
    left join (select company_id, first_id from lineage) using (company_id)
),

activities as (from sectors_of(known_then))

select
    company_id,
    period_end,
    sector,
    sector_group,
    legal_form_of(stated_form, name) as legal_form,
    exporter_class,
    ownership,
    founded_on
from known_then
left join activities using (pkd)
left join foundings using (company_id)
