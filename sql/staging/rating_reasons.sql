-- One row per company with a probability: the three things that most set it apart from a typical company.
-- Ratios of one group say much the same, so a group speaks once, through its strongest ratio.
with effects as (
    select
        *,
        sum(effect) over (partition by company_id, ratio_group) as group_effect,
        -- A risky company is explained by its weaknesses, and a safe one by its strengths.
        if(sum(effect) over (partition by company_id) > 0, 1, -1) as leaning
    from term_effects
    join term_wordings using (variable)
    where effect <> 0
),

speakers as (
    select
        *,
        row_number() over (
            partition by company_id, ratio_group order by sign(group_effect) * effect desc, variable
        ) as place_in_group
    from effects
),

chosen as (
    select
        *,
        row_number() over (
            partition by company_id
            -- A gap in the figures is a poor reason while there are others.
            order by value is null and category is null, place_in_group,
                round(leaning * if(place_in_group = 1, group_effect, effect), 9) desc, variable
        ) as place
    from speakers
    qualify place <= 3
),

worded as (
    select
        company_id,
        place,
        format(
            '{} is {}, which {} the risk',
            label,
            coalesce(category, format(pattern, if(is_logarithm, 10 ^ value, value) * scale), 'not known'),
            if(effect > 0, 'raises', 'lowers')
        ) as reason
    from chosen
)

select
    company_id,
    any_value(reason) filter (place = 1) as reason_1,
    any_value(reason) filter (place = 2) as reason_2,
    any_value(reason) filter (place = 3) as reason_3
from worded
group by company_id
