-- One row per statement in a company's history, in order, with the given statements in place of the filed ones.
from known_histories anti join given_statements using (statement_company_id, period_end)
union all by name
select given.* replace (known.company_id as company_id, known.is_inherited as is_inherited)
from known_histories as known
join given_statements as given using (statement_company_id, period_end)
order by company_id, period_end
