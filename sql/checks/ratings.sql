-- One row: ratings that contradict themselves.
select
    'ratings' as subject,
    count(*) filter (not are_possible(pd_1y, pd_2y, pd_3y)) as impossible_probabilities,
    count(*) filter (has_grade_against_status(status, pd_1y, grade)) as grades_against_status,
    count(*) filter (grade is not null and is_in_grade(pd_1y, pd_from, pd_to, grade_rank) is not true) as grades_against_pd
from ratings
left join (select grade, pd_from, pd_to from master_scale) using (grade)
