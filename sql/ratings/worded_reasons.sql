-- One row per company with a probability: its reasons as English sentences.
with worded as (
    select
        company_id,
        place,
        format(
            '{} is {}, which {} the risk',
            label,
            coalesce(
                format(pattern, if(is_logarithm, 10 ^ value, value) * scale),
                category,
                'off the scale (' || replace(zero_divisor, '_', ' ') || ': zero or less)',
                'not known'
            ),
            direction
        ) as words
    from rating_reasons
    join term_wordings using (variable)
)

select
    company_id,
    any_value(words) filter (place = 1) as reason_1,
    any_value(words) filter (place = 2) as reason_2,
    any_value(words) filter (place = 3) as reason_3
from worded
group by company_id
