-- Companies whose probability lies outside their grade.
select 'company ' || company_id
from ratings
left join (select grade, pd_from, pd_to from master_scale) using (grade)
where grade is not null and is_in_grade(pd_1y, pd_from, pd_to, grade_rank) is not true
order by all
