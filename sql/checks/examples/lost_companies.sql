-- Companies and statements that the published database has and the candidate lacks.
select example
from (
    select format('company {} in {}', min(company_id), source) as example, count(*) as lost
    from previous.statements
    anti join main.statements using (company_id, period_end)
    group by source
    union all
    select 'company ' || company_id, 0 from previous.companies anti join main.companies using (company_id)
)
order by lost desc, example
