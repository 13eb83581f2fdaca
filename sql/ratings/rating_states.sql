-- One row per company: its rating. An override outranks the rules unless it is suspended, and a rule the model.
with limits as (
    select
        company_id,
        max(grade_rank) filter (sets = 'best') as best_rank,
        -- The status already says that a statement is stale, so another rule of that grade tells more.
        arg_max(rule, (grade_rank, rule <> 'stale', rule)) filter (sets = 'best') as best_rule,
        min(grade_rank) filter (sets = 'worst') as worst_rank,
        min(rule) filter (sets = 'worst') as worst_rule
    from rule_hits
    join rating_rules using (rule)
    group by company_id
),

decided as (
    select
        model.* exclude (grade, grade_rank) rename (pd_1y as model_pd_1y, pd_2y as model_pd_2y, pd_3y as model_pd_3y),
        model.grade_rank as model_rank,
        if(override.company_id is null, null, suspended_by) as override_suspended_by,
        -- Where no model gives a grade, a suspended override is the one that the rules limit.
        coalesce(model_rank, override.grade_rank) as unruled_rank,
        if(unruled_rank is null, null, greatest(least(unruled_rank, worst_rank), best_rank)) as ruled_rank,
        case
            when override.grade_rank is not null and suspended_by is null then 'override'
            when ruled_rank <> unruled_rank then 'rule'
            when model_rank is not null then 'model'
        end as grade_basis,
        if(grade_basis = 'override', override.grade_rank, ruled_rank) as final_rank,
        case grade_basis
            when 'override' then reason
            when 'rule' then if(ruled_rank > least(unruled_rank, worst_rank), best_rule, worst_rule)
        end as grade_reason
    from model_ratings as model
    left join limits using (company_id)
    left join suspended_overrides using (company_id)
    left join known_overrides as override
        on override.company_id = model.company_id and place = 1 and status not in ('closed', 'in_proceedings')
),

priced as (
    select
        decided.*,
        grade,
        grade_rank,
        case
            when grade_rank = model_rank then model_pd_1y
            -- The middle of a grade that doubles the one before. The last grade has no upper end to speak of.
            when grade_basis = 'override' then
                if(pd_from = 0, pd_to / sqrt(2), sqrt(pd_from * least(pd_to, 2 * pd_from)))
            -- A rule moves it no further than it must, so that a worse statement never gets a lower figure.
            when grade_rank > unruled_rank then pd_from * (1 + 1e-9)
            else pd_to
        end as pd_1y,
        -- An override lowers the later years' risks with the first. They follow it up only as far as they must.
        if(grade_basis = 'override', least(pd_1y / nullif(model_pd_1y, 0), 1), 1) as relief,
        next_years_risk(relief * risk_between(model_pd_1y, model_pd_2y), pd_1y) as second,
        next_years_risk(relief * risk_between(model_pd_2y, model_pd_3y), second) as third
    from decided
    left join master_scale on grade_rank = final_rank
)

select
    * exclude (model_pd_2y, model_pd_3y, model_rank, unruled_rank, ruled_rank, final_rank, relief, second, third)
        replace (if(grade is not null and status in ('dormant', 'too_little_data'), 'rated', status) as status),
    if(pd_1y = model_pd_1y, model_pd_2y, a_year_more(pd_1y, second)) as pd_2y,
    if(pd_1y = model_pd_1y, model_pd_3y, a_year_more(pd_2y, third)) as pd_3y
from priced
