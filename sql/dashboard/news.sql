-- One row per portfolio and thing that the published day brought: a counterparty's new rating, or an alert.
{% set alert_code %}
    case
        when code = 'legal_event' and event_date is null then 'event_in_name'
        when code = 'rows_rejected' and amount is null then 'rows_unread'
        else code
    end
{%- endset %}
{% set causes %}
    (
        select string_agg({{ words('watch', 'cause') }}, '; ' order by place)
        from unnest(string_to_array(causes, ' ')) with ordinality as listed (cause, place)
    )
{%- endset %}
{% macro money(value) -%}
    regexp_replace({{ number(value, ',.2f') }}, '[.,]00$', '')
{%- endmacro %}
{% set unconverted %}
    (
        select string_agg({{ money("split_part(part, ' ', 1)::numeric") }} || ' ' || split_part(part, ' ', 2), ', ' order by place)
        from unnest(string_to_array(unconverted, ', ')) with ordinality as listed (part, place)
    )
{%- endset %}
select
    portfolio,
    {{ shared.segment('companies') }},
    {{ shared.listed('news.name', 'companies.company_id is not null') }},
    exposure,
    fact
from (
    select portfolio, company_id, name, exposure, {{ shared.change() }} as fact
    from {{ table('rating_changes') }}
    join {{ table('portfolio') }} using (company_id)
    where as_of = {{ shared.published_day() }}
    union all
    select
        portfolio, coalesce(company_id, ''), name, exposure,
        {{ shared.as_typed(filled(
            words('alert', alert_code),
            event=words('event', 'event'), event_date=shared.written('event_date'), causes=causes,
            grade_before='grade_before', grade_after='grade_after', balance_on=shared.written('balance_on'),
            days_past_due=number('days_past_due', ',.0f'), row_count=number('row_count', ',.0f'),
            credit_limit=money('credit_limit'), amount=money('amount'), unconverted=unconverted,
            file="substring(source from '[^/]*/?[^/]*$')",
        )) }}
    from {{ table('alerts') }}
    where as_of = {{ shared.published_day() }}
        -- A worse grade is among the changes already, unless it is a successor's.
        and (code <> 'worse_grade' or company_id in (select company_id from {{ table('portfolio') }} where successor_id is not null))
) as news
left join {{ table('companies') }} using (company_id)
