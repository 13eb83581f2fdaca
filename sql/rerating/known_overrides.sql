-- One row per override that holds. The grade of a suspended one is not published, but it is milder than the
-- warning's, and every such grade gives the same rating.
select company_id, if(grade_basis = 'override', grade_rank, 1) as grade_rank, grade_reason as reason, 1 as place
from known_ratings
where grade_basis = 'override' or override_suspended_by is not null
