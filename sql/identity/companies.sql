-- One row per company that a filing, the register, a company table or an event makes known.
with facts as (
    select
        company_id,
        max(krs) as krs,
        arg_max(nip, authority) as nip,
        arg_max(name, authority) as name,
        arg_max(legal_form, authority) as stated_form,
        arg_max(if(pkd is null, null, {'code': pkd, 'version': pkd_version}), authority) as activity,
        arg_max(voivodeship, authority) as stated_region,
        arg_max(registered_on, authority) as registered_on,
        arg_max(exporter_class, authority) as exporter_class,
        arg_max(ownership, authority) as ownership
    from with_company(known_facts)
    group by all
),

everyone as (
    select
        *,
        regexp_replace(plain_letters(stated_region), '^woj(ewodztwo|\.)?|[^a-z0-9]', '', 'g') as region_letters
    from facts
    full join (select distinct company_id from events) using (company_id)
),

regions as (
    select letters as region_letters, voivodeship from voivodeships
    union all
    select code, voivodeship from voivodeships
)

select
    company_id,
    name,
    coalesce(krs, if(regexp_full_match(company_id, '0[0-9]{9}'), company_id, null)) as krs,
    nip,
    legal_form_of(stated_form, name) as legal_form,
    activity.code as pkd,
    activity.version::integer as pkd_version,
    sector,
    sector_group,
    size_class_of(annual_sales, total_assets) as size_class,
    voivodeship,
    registered_on,
    exporter_class,
    ownership
from everyone
left join sectors on division = division_of(activity.code)
left join regions using (region_letters)
left join latest_statements using (company_id)
order by company_id
