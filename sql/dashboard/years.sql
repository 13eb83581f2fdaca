-- One row per segment and year in which statements have a probability.
select {{ shared.segment('years') }}, cast(year as text) as year, total_pd_1y, statements_with_probability as risks
from {{ table('years_by_segment') }} as years
