-- One row per company and run in which its rating, or what it rests on, was new.
select
    company_id, as_of, run_id, status, grade, grade_rank, pd_1y, pd_3y, period_end, figures, last_event_date, method,
    is_method_change, grade_basis, grade_reason, override_suspended_by, has_legal_news
from (from earlier_ratings union all by name from new_ratings)
order by company_id, run_id
