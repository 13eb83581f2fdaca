-- One row: what the shock does to all the companies.
select
    count(*) as companies,
    count(grade) as graded,
    count(*) filter (stressed_grade_rank > grade_rank) as downgraded,
    count(*) filter (stressed_grade_rank < grade_rank) as upgraded,
    count(*) filter (grade_basis = 'override') as overridden,
    count(*) filter (equity >= 0 and stressed_equity < 0) as turning_to_negative_equity,
    avg(pd_1y) as mean_pd_1y,
    avg(stressed_pd_1y) as stressed_mean_pd_1y
from stressed_ratings
