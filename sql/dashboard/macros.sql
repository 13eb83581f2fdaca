{# What several datasets share. #}

{# Superset takes a cell with a tag in it for HTML. An invisible joiner after each < keeps users' text as text. #}
{% macro as_typed(text) -%}
    replace({{ text }}, '<', '<' || chr(8288))
{%- endmacro %}

{% macro written(day) -%}
    to_char({{ day }}, {{ text(day_pattern) }})
{%- endmacro %}

{# The columns that the filters by sector, region and size read. #}
{% macro segment(table) -%}
    {{ words('sector', 'coalesce(' ~ table ~ ".sector, 'unknown')") }} as sector,
    {{ words('voivodeship', 'coalesce(' ~ table ~ ".voivodeship, 'unknown')") }} as region,
    {{ words('size_class', 'coalesce(' ~ table ~ ".size_class, 'unknown')") }} as size
{%- endmacro %}

{# The columns that name a company in a list, and lead to its tab if the registry has it. #}
{% macro listed(name, is_known='true') -%}
    case when {{ is_known }} then {{ link_to('company_id') }} else '' end as link,
    {{ as_typed('company_id') }} as company_id,
    {{ as_typed('coalesce(' ~ name ~ ', company_id)') }} as name
{%- endmacro %}

{# The company for each value of the filter: an offer of its search, the id in a link, or its value at first.
   Each branch has an index or a constant, so only the chosen company's rows are read. #}
{% macro chosen() -%}
    (
        select search_text as company, company_id from {{ table('company_index') }}
        union all
        select company_id, company_id from {{ table('company_index') }} where company_id <> search_text
        union all
        select
            {{ text(first_company) }},
            (select company_id from {{ table('company_index') }} order by pd_1y desc nulls last, company_id limit 1)
    ) as chosen
{%- endmacro %}

{# A grade where it is a current one, and otherwise the status too. #}
{% macro rating(grade, status) -%}
    concat_ws(' ', {{ as_typed(grade) }}, case when {{ status }} <> 'rated' then {{ words('status', status) }} end)
{%- endmacro %}

{# A closed company's debts have passed to its successor, so that rating is the one that matters. #}
{% macro rating_with_successors(source) -%}
    concat_ws('; ', {{ rating('grade', 'status') }}, (
        select {{ filled(
            text(_("goes on as {id} ({rating})")), id=as_typed('heir.company_id'), rating=rating('heir.grade', 'heir.status')
        ) }}
        from {{ table('ratings') }} as heir
        where heir.company_id = {{ source }}.successor_id
    ))
{%- endmacro %}

{# How far a company's entries in the register are known. #}
{% macro register(table) -%}
    coalesce(
        {{ words('register', "'checked'") }} || ' ' || {{ written(table ~ '.standing_known_on') }},
        case when {{ table }}.is_outside_register then {{ words('register', "'outside'") }} end,
        {{ words('register', "'not_checked'") }}
    )
{%- endmacro %}

{# A subquery, since PostgreSQL then works it out only for the rows that a list shows. #}
{% macro main_reason(company_id) -%}
    (
        select {{ as_typed(reason.name() ~ " || ': ' || " ~ reason.value()) }}
        from {{ table('rating_reasons') }}
        where company_id = {{ company_id }} and place = 1 and direction = 'raises'
    )
{%- endmacro %}

{# A row of `watchlist_causes`. #}
{% macro watch_cause() -%}
    concat_ws(': ', {{ words('watch', 'cause') }}, {{ words('event', 'event') }})
{%- endmacro %}

{# A row of `rating_changes`. #}
{% macro change() -%}
    concat(
        {{ rating('grade_before', 'status_before') }}, ' → ', {{ rating('grade_after', 'status_after') }},
        ' (', {{ words('cause', 'cause') }}, ')'
    )
{%- endmacro %}

{% macro published_day() -%}
    (select as_of from {{ table('runs') }} where is_current)
{%- endmacro %}

{# An event of the company `predecessor_id`. #}
{% macro inherited(event) -%}
    {{ filled(text(_("{event} (its predecessor {id})")), event=words('event', event), id='predecessor_id') }}
{%- endmacro %}
