-- One row per company: the text by which a search finds it, and the little that a list by risk needs.
with spelt as (
    -- PostgreSQL cannot index a long text.
    select *, left(name, 200) as short_name from companies
)

select
    company_id,
    concat_ws(
        ' · ',
        company_id,
        short_name,
        'NIP ' || regexp_replace(nip, '^(...)(...)(..)', '\1-\2-\3-'),
        regexp_replace(nip, '^(...)(..)(..)', '\1-\2-\3-'),
        'PL' || nip,
        nullif(plain_letters(short_name), lower(short_name))
    ) as search_text,
    coalesce(sector, 'unknown') as sector,
    coalesce(voivodeship, 'unknown') as voivodeship,
    coalesce(size_class, 'unknown') as size_class,
    status,
    pd_1y
from spelt
join ratings using (company_id)
order by company_id
