-- One row per statement: what was known about its company on the day the statement became known.
with facts as (
    select known_facts.*, coalesce(aliases.company_id, filed_as) as company_id
    from known_facts
    left join aliases using (filed_as)
),

known_then as (
    select
        statements.company_id,
        statements.period_end,
        arg_max(name, authority) as name,
        arg_max(legal_form, authority) as stated_form,
        arg_max(pkd, authority) as pkd,
        arg_max(exporter_class, authority) as exporter_class,
        arg_max(ownership, authority) as ownership
    from statements
    join facts using (company_id)
    where coalesce(facts.known_on <= statements.known_on, true)
    group by all
)

select
    company_id,
    period_end,
    sector,
    sector_group,
    coalesce(legal_form_in(plain_letters(coalesce(stated_form, name))), lower(stated_form)) as legal_form,
    exporter_class,
    ownership
from known_then
left join sectors on division = left(pkd, 2)
