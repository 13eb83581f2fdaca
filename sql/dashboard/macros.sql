{# What several datasets share. Each needs `companies` in its FROM. #}

{# Superset strips what looks like a tag from a cell. An invisible joiner after each < keeps users' text whole. #}
{% macro as_typed(text) -%}
    replace({{ text }}, '<', '<' || chr(8288))
{%- endmacro %}

{# The columns that the filters by sector, region and size read. #}
{% macro segments() -%}
    {{ words('sector', "coalesce(companies.sector, 'unknown')") }} as sector,
    {{ words('voivodeship', "coalesce(companies.voivodeship, 'unknown')") }} as region,
    {{ words('size_class', "coalesce(companies.size_class, 'unknown')") }} as size
{%- endmacro %}

{# Those, and who the company is. #}
{% macro segment(name='companies.name') -%}
    {{ as_typed('company_id') }} as company_id,
    {{ as_typed('coalesce(' ~ name ~ ', company_id)') }} as name,
    {{ segments() }}
{%- endmacro %}

{# The column that the filter by company reads. #}
{% macro company() -%}
    {{ as_typed("coalesce(companies.name || ' (' || company_id || ')', company_id)") }} as company
{%- endmacro %}

{# A grade where it is a current one, and otherwise the status too. #}
{% macro rating(grade, status) -%}
    concat_ws(' ', {{ grade }}, case when {{ status }} <> 'rated' then {{ words('status', status) }} end)
{%- endmacro %}

{# How far the company's entries in the register are known. It needs `standing_known_on` and the table `companies`. #}
{% macro register() -%}
    coalesce(
        {{ words('register', "'checked'") }} || ' ' || to_char(standing_known_on, {{ text(day_pattern) }}),
        case when companies.is_outside_register then {{ words('register', "'outside'") }} end,
        {{ words('register', "'not_checked'") }}
    ) as register
{%- endmacro %}
