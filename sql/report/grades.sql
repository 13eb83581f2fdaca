-- One row per grade: how many rated companies have it.
select grade, grade_rank, pd_from, pd_to, count(status) as companies
from master_scale
left join (select grade, status from ratings where status = 'rated') using (grade)
group by all
order by grade_rank
