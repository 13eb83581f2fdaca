-- One row per line of the Ministry's forms, and per code that filers gave to lines of their own.
with others as (
    select
        code,
        -- Its path leads up to the line that it stands under.
        regexp_replace(code, '/[^/]*$', '') as path_above,
        contains(code, '/Pozycja') as is_filers_own
    from (select distinct code from statement_items)
    anti join schema_items using (code)
),

items as (
    select *, false as is_filers_own from schema_items
    union all by name
    select
        code,
        is_filers_own,
        if(is_filers_own, 'Pozycja uszczegóławiająca', null) as label,
        if(path_above in (select code from schema_items union select code from others), path_above, null) as parent_code
    from others
)

select
    code,
    statement_of(code) as statement,
    map {'Inna': 'full', 'Mala': 'small', 'Mikro': 'micro', 'Op': 'non_profit'}[regexp_extract(code, 'Jednostka([^/]+)', 1)]
        as form,
    label, parent_code, position, is_filers_own
from items
order by position, code
