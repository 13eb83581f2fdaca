-- One row per table: rows that repeat a key, and rows without one.
with keys as (
    select 'companies' as subject, count(*) as copies, company_id is null as is_null from companies group by company_id
    union all
    select 'ratings', count(*), company_id is null from ratings group by company_id
    union all
    select 'statements', count(*), company_id is null or period_end is null
    from statements group by company_id, period_end
    union all
    select 'ratios', count(*), company_id is null or period_end is null
    from ratios group by company_id, period_end
    union all
    select 'model_scores', count(*), company_id is null or period_end is null
    from model_scores group by company_id, period_end
    union all
    select 'votes', count(*), company_id is null or period_end is null
    from votes group by company_id, period_end
    union all
    select 'models', count(*), model_id is null from models group by model_id
)

select subject, sum(copies - 1)::bigint as repeated_keys, coalesce(sum(copies) filter (is_null), 0)::bigint as null_keys
from keys
group by subject
