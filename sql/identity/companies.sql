-- One row per company that a filing, the register, a company table, an answer about a NIP or an event makes known.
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
        arg_max(ownership, authority) as ownership,
        bool_or(has_no_krs) as has_no_krs
    from (from with_company(known_facts) union all by name select *, 0 as authority from with_company(nip_answers))
    group by all
),

-- A successor inherits each fact that it lacks from its nearest predecessor.
inherited as (
    select
        own.company_id,
        arg_max(nip, earlier.place) as nip_before,
        arg_max(activity, earlier.place) as activity_before,
        arg_max(stated_region, earlier.place) as region_before,
        arg_max(exporter_class, earlier.place) as exporter_class_before,
        arg_max(ownership, earlier.place) as ownership_before
    from lineage as own
    join lineage as earlier on earlier.first_id = own.first_id and earlier.place < own.place
    join facts on facts.company_id = earlier.company_id
    group by own.company_id
),

endings as (
    select
        company_id,
        min(event_date) filter (event = 'struck_off' and ended_on is null) as struck_off_on,
        -- Only from events tables, which may omit the striking off that follows. An extract always shows it.
        max(event_date) filter (event = 'transformation' and not is_from_register) as transformed_on
    from known_events
    group by company_id
),

everyone as (
    select
        * replace (
            coalesce(nip, nip_before) as nip,
            coalesce(exporter_class, exporter_class_before) as exporter_class,
            coalesce(ownership, ownership_before) as ownership
        ),
        coalesce(activity, activity_before).code as pkd,
        coalesce(activity, activity_before).version::integer as pkd_version,
        regexp_replace(plain_letters(coalesce(stated_region, region_before)), '^woj(ewodztwo|\.)?|[^a-z0-9]', '', 'g')
            as region_letters
    from facts
    full join endings using (company_id)
    left join inherited using (company_id)
),

activities as (from sectors_of(everyone)),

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
    pkd,
    pkd_version,
    sector,
    sector_group,
    size_class_of(annual_sales, total_assets) as size_class,
    voivodeship,
    registered_on,
    exporter_class,
    ownership,
    predecessor_id,
    successor_id,
    least(
        struck_off_on,
        until,
        -- A transformation ended this number, unless the company began with it or has filed since.
        if(
            starts_with(company_id, '0') and transformed_on >= latest_statements.period_end
                and coalesce(transformed_on > greatest(registered_on, since) + 31, true),
            transformed_on,
            null
        )
    ) as closed_on,
    name_suffixes.event as proceedings_in_name,
    has_no_krs is true as is_outside_register
from everyone
left join activities using (pkd)
left join lineage using (company_id)
left join name_suffixes using (company_id)
left join regions using (region_letters)
left join latest_statements using (company_id)
order by company_id
