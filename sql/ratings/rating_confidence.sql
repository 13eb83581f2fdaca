-- One row per company that a model rates: how far its figure can be trusted, and why no further.
with causes as (
    select
        *,
        list_filter(
            [
                if(is_shell, 'shell', null),
                if(is_start_up, 'start_up', null),
                if(is_holding, 'holding', null),
                if(status = 'financial_sector' and is_holding is not true, 'financial_sector', null),
                if(has_unseen_ratios, 'unseen_ratios', null),
                if(is_doubted, 'doubtful_statement', null),
                if(status = 'stale' or days_overdue > 0, 'old_statement', null)
            ],
            lambda cause: cause is not null
        ) as causes
    from doubtful_traits
    join model_ratings using (company_id)
    left join next_filings using (company_id)
)

select
    company_id,
    case
        when len(causes) > 1 or is_shell or may_have_wrong_unit or status = 'stale' then 'low'
        when len(causes) = 1 then 'medium'
        else 'high'
    end as confidence,
    nullif(array_to_string(causes, '; '), '') as confidence_causes
from causes
