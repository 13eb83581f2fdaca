-- Companies with a key that is repeated or NULL.
with keys as (
    select 'companies' as subject, company_id, date '1900-01-01' as period_end from companies
    union all select 'ratings', company_id, date '1900-01-01' from ratings
    union all select 'statements', company_id, period_end from statements
    union all select 'ratios', company_id, period_end from ratios
    union all select 'model_scores', company_id, period_end from model_scores
    union all select 'votes', company_id, period_end from votes
)

select distinct format('company {} in {}', coalesce(company_id, 'NULL'), subject)
from keys
group by subject, company_id, period_end
having count(*) > 1 or company_id is null or period_end is null
order by all
