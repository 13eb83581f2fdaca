-- The eight rated companies whose probability rose most since their previous statement, and the eight
-- where it fell most. Both figures come from one model, so that a change of form is not taken for a move,
-- and neither from a rule or an override.
with before as (
    select company_id, arg_max(earlier, earlier.period_end) as earlier
    from (select company_id, period_end, model_id, pd_1y from probabilities) as earlier
    join ratings using (company_id)
    where status = 'rated' and earlier.period_end < ratings.period_end
    group by company_id
),

moves as (
    select
        company_id, grade, grade_rank, standing_known_on, is_outside_register,
        model_pd_1y as pd_1y,
        earlier.pd_1y as pd_1y_before,
        model_pd_1y - earlier.pd_1y as rise
    from before
    join ratings using (company_id)
    where earlier.model_id = ratings.model_id
)

select movers.*, name
from (
    (from moves where rise > 0 order by rise desc, company_id limit 8)
    union all
    (from moves where rise < 0 order by rise, company_id limit 8)
) as movers
join companies using (company_id)
order by abs(rise) desc, company_id
