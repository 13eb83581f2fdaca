-- One row per company, period and non-zero line of the XML filing that counts, with the sign as it was filed.
with lines as (
    select
        company_id, item_sources.period_end, statements,
        -- Only a filer's own lines can repeat.
        unnest(list_transform(paths, lambda path, place: case
            when contains(path, '/Pozycja') and list_position(paths, path) < place
            then format('{}[{}]', path, len(list_filter(paths[:place], lambda earlier: earlier = path)))
            else path
        end)) as code,
        unnest(current_amounts) * unit as amount
    from filed_lines
    join item_sources using (row_key)
)

select company_id, period_end, statement_of(code) as statement, code, round(amount, 2) as amount
from lines
where lines.amount <> 0 and list_contains(statements, statement)
