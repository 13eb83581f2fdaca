-- One row per undated fact about a company, in the words of `explain`. A fact about another company leads to its tab.
{% macro overdue(days) -%}
    {{ text(ngettext("The next statement is {n} day overdue.", "The next statement is {n} days overdue.", days)) }}
{%- endmacro %}
select
    company,
    place,
    {{ shared.as_typed('upper(left(fact, 1)) || substr(fact, 2)') }} as remark,
    coalesce((select {{ link_to('company_id') }} from {{ table('companies') }} where company_id = other_id), '') as link
from {{ shared.chosen() }}
join {{ table('companies') }} using (company_id)
join {{ table('ratings') }} using (company_id)
cross join lateral (
    values
        (1, null, case when proceedings_in_name is not null then {{ filled(
            text(_("Its latest name says that it is in {event}. No input gives the day.")),
            event=words('event', 'proceedings_in_name'),
        ) }} end),
        (3, predecessor_id, case when predecessor_id is not null then {{ filled(
            text(_("It continues the company {id}, whose statements begin its history.")), id='predecessor_id'
        ) }} end),
        (4, successor_id, case when successor_id is not null then {{ filled(
            text(_("It goes on as the company {id}.")), id='successor_id'
        ) }} end),
        -- In both languages, every number but 1 takes the same words.
        (5, null, case
            when days_overdue = 1 then {{ overdue(1) }}
            when days_overdue > 1 then replace({{ overdue(5) }}, '5', {{ number('days_overdue', ',.0f') }})
        end),
        (8, null, {{ shared.register('ratings') }} || '.')
    union all
    select 2, earlier.company_id, {{ filled(
        text(_("An earlier name tells of: {event}.")), event=shared.inherited('proceedings_in_name')
    ) }}
    from {{ table('predecessors') }}
    join (select company_id, proceedings_in_name from {{ table('companies') }}) as earlier on earlier.company_id = predecessor_id
    where predecessors.company_id = chosen.company_id and proceedings_in_name is not null
    union all
    select 6, null, {{ filled(
        text(_("The statement to {end} was filed, and is not among the inputs.")), end=shared.written('max(period_end)')
    ) }}
    from {{ table('missing_filings') }}
    where company_id = chosen.company_id
    having count(*) > 0
    union all
    select 7, null, {{ filled(
        words('alert', "'watchlist'"), causes='string_agg(' ~ shared.watch_cause() ~ ", '; ' order by place)"
    ) }}
    from {{ table('watchlist_causes') }}
    where company_id = chosen.company_id
    having count(*) > 0
) as facts (place, other_id, fact)
where fact is not null
