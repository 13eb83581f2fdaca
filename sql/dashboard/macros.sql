{# What several datasets share. Each needs `companies` in its FROM. #}

{# Superset strips what looks like a tag from a cell. An invisible joiner after each < keeps users' text whole. #}
{% macro as_typed(text) -%}
    replace({{ text }}, '<', '<' || chr(8288))
{%- endmacro %}

{# The columns that the filters by sector, region and size read. #}
{% macro segment() -%}
    {{ as_typed('company_id') }} as company_id,
    {{ as_typed('coalesce(companies.name, company_id)') }} as name,
    {{ words('sector', "coalesce(companies.sector, 'unknown')") }} as sector,
    {{ words('voivodeship', "coalesce(companies.voivodeship, 'unknown')") }} as region,
    {{ words('size_class', "coalesce(companies.size_class, 'unknown')") }} as size
{%- endmacro %}

{# The column that the filter by company reads. #}
{% macro company() -%}
    {{ as_typed("coalesce(companies.name || ' (' || company_id || ')', company_id)") }} as company
{%- endmacro %}

{# A grade where it is a current one, and otherwise the status too. #}
{% macro rating(grade, status) -%}
    concat_ws(' ', {{ grade }}, case when {{ status }} <> 'rated' then {{ words('status', status) }} end)
{%- endmacro %}

{# With the language's own signs, whatever the server's locale. #}
{% macro number(value, pattern) -%}
    translate(to_char({{ value }}, 'FM{{ pattern }}'), ',.', {{ text(localised(',.')) }})
{%- endmacro %}

{# A row of `rating_reasons`, joined to `ratio_definitions`, as its variable's name and its value. #}
{% macro reason_name() -%}
    case
        when variable = 'log_assets' then {{ text(_("Size by assets")) }}
        else coalesce({{ ratio_name }}, {{ one_of('variable', attributes) }})
    end
{%- endmacro %}

{% macro reason_value() -%}
    case
        when zero_divisor is not null then {{ text(_("off the scale")) }}
        when rating_reasons.value is null then coalesce({{ one_of('category', categories) }}, {{ text(_("not known")) }})
        when variable = 'log_assets' then {{ number('10 ^ value', '999,999,999,990') }} || ' ' || {{ text(_("thousand zł")) }}
        when shown_as = 'percent' then {{ number('100 * value', '999,999,999,990.0') }} || '%'
        when shown_as = 'days' then {{ number('value', '999,999,999,990') }} || ' ' || {{ text(pgettext('unit', 'days')) }}
        when shown_as = 'thousands' then {{ number('value', '999,999,999,990') }} || ' ' || {{ text(_("thousand zł")) }}
        else {{ number('value', '999,999,999,990.00') }}
    end
{%- endmacro %}
