-- The ten counterparties with the most at stake: exposure times probability, or the whole exposure
-- of a company that is in proceedings or closed.
select
    portfolio, company_id, name, status, grade, grade_rank, pd_1y, exposure, expected_exposure_failing,
    standing_known_on, is_outside_register
from portfolio
left join master_scale using (grade)
where status in ('in_proceedings', 'closed') or pd_1y is not null
order by coalesce(expected_exposure_failing, exposure) desc, portfolio, company_id
limit 10
