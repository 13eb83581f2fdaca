-- One row per portfolio and counterparty, with the company that owes its debt now: itself, or its last successor.
select portfolio.*, coalesce(last_id, company_id) as debtor_id
from portfolio
left join lineage using (company_id)
