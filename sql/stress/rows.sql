-- One row per company, the hardest hit first: by exposure expected to fail in a portfolio, and else by probability.
select * exclude (grade_rank, stressed_grade_rank)
from stressed_ratings
order by
    greatest(exposure, 0) * (stressed_pd_1y - pd_1y) desc nulls last, stressed_pd_1y - pd_1y desc nulls last, company_id
