-- One row per company and reason, as codes: the three things that most set it apart from one at the base rate.
-- Ratios of one group are much alike, so each group's strongest ratio comes before any group's second.
with effects as (
    -- A ratio that stands in for another has two terms.
    select company, term, ratio_group, sum(effect) as effect, value, category, zero_divisor
    from term_effects
    join rated_terms using (variable)
    where effect <> 0
    group by all
),

-- A risky company is explained by its weaknesses, and a safe one by its strengths.
leanings as (
    select company, if(round(sum(effect), 9) > 0, 1, -1) as leaning from effects group by company
),

groups as (
    select
        company,
        ratio_group,
        round(sum(effect), 9) as group_effect,
        if(group_effect > 0, max(effect), min(effect)) as strongest_effect
    from effects
    group by company, ratio_group
),

-- First come terms that push the way the company leans, then those whose value is known, then by strength.
chosen as (
    select
        company,
        max(
            {
                'agrees': leaning * effect > 0,
                'is_known': value is not null or category is not null or zero_divisor is not null,
                'leads_group': effect = strongest_effect,
                'weight': leaning * if(effect = strongest_effect, group_effect, effect),
                'term': term, 'effect': effect, 'value': value, 'category': category, 'zero_divisor': zero_divisor
            },
            3
        ) as reasons
    from effects
    join groups using (company, ratio_group)
    join leanings using (company)
    group by company
)

select
    company_id,
    place::integer as place,
    variable,
    reason.value,
    reason.category,
    reason.zero_divisor,
    if(reason.effect > 0, 'raises', 'lowers') as direction
from (select company, unnest(reasons) as reason, generate_subscripts(reasons, 1) as place from chosen)
join rated_terms on rated_terms.term = reason.term
join rated_ratios using (company)
order by company_id, place
