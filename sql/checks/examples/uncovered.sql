-- Companies that one table has and another lacks.
with listed as (
    select company_id, period_end from statements
    union all select company_id, period_end from ratios
    union all select company_id, period_end from model_scores
    union all select company_id, period_end from votes
    union all select company_id, period_end from probabilities
    union all select company_id, period_end from warning_signs
)

select 'company ' || company_id
from (
    select company_id from listed group by company_id, period_end having count(*) <> 6
    union select company_id from companies anti join ratings using (company_id)
    union select company_id from statements anti join companies using (company_id)
)
order by all
