-- One row per counterparty that is on the watchlist, in proceedings, closed or overdue with its filing.
-- The most at stake come first: exposure times probability, or the whole exposure if there is no probability.
select own.*, why_listed, is_filing_overdue
from (from portfolio where portfolio = getvariable('portfolio')) as own
join (select company_id, is_filing_overdue from ratings) using (company_id)
left join (select company_id, why_listed from watchlist) using (company_id)
where why_listed is not null or is_filing_overdue or status in ('in_proceedings', 'closed')
order by coalesce(expected_exposure_failing, exposure) desc, company_id
