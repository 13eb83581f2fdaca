-- One row per company: its rating as published.
select
    company_id, status, statement_company_id, period_end, grade, grade_rank, pd_1y, grade_basis, grade_reason,
    override_suspended_by, days_overdue
from published.ratings
semi join companies using (company_id)
