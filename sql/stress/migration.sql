-- One row per grade and stressed grade that some company has.
select grade, stressed_grade, count(*) as companies
from stressed_ratings
where grade is not null
group by grade, stressed_grade, grade_rank, stressed_grade_rank
order by grade_rank, stressed_grade_rank
