-- One row: ratings that contradict themselves.
select
    'ratings' as subject,
    count(*) filter (not are_possible(pd_1y, pd_3y)) as impossible_probabilities,
    count(*) filter (has_grade_against_status(status, pd_1y, grade)) as grades_against_status
from ratings
