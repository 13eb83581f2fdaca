-- One row per company: its status and its grade by the model, however old its statement is.
with failures as (
    select
        company_id,
        bool_or(is_failure(event) and ended_on is null) as is_in_proceedings,
        -- After one of these the company stays in proceedings until it has a statement as of the end, or later.
        max(ended_on) filter (event in getvariable('seldom_survived_events')) as insolvency_ended_on
    from adverse_events
    group by company_id
),

last_events as (
    select company_id, arg_max(event, (event_date, event)) as last_event, max(event_date) as last_event_date
    from events
    group by company_id
),

standing as (
    select
        companies.company_id, sector, size_class, statement_company_id, latest.period_end, known_on, filing_delay_days,
        figures, last_event, last_event_date,
        model_id, pd_1y, pd_2y, pd_3y,
        case
            when closed_on is not null then 'closed'
            when is_in_proceedings then 'in_proceedings'
            when insolvency_ended_on > coalesce(latest.period_end, date '1900-01-01') then 'in_proceedings'
            when is_dormant(annual_sales, operating_costs, net_profit, total_liabilities, total_assets) then 'dormant'
            when pd_1y is null then 'too_little_data'
            when sector = 'finance' then 'financial_sector'
            else 'rated'
        end as status,
        status in ('rated', 'financial_sector') as has_probability
    from companies
    left join failures using (company_id)
    left join last_events using (company_id)
    left join latest_statements as latest using (company_id)
    left join probabilities on probabilities.company_id = statement_company_id and probabilities.period_end = latest.period_end
)

select
    standing.* exclude (has_probability) replace (
        if(has_probability, model_id, null) as model_id,
        if(has_probability, pd_1y, null) as pd_1y,
        if(has_probability, pd_2y, null) as pd_2y,
        if(has_probability, pd_3y, null) as pd_3y
    ),
    grade,
    grade_rank
from standing
left join master_scale on has_probability and is_in_grade(pd_1y, pd_from, pd_to, grade_rank)
