-- One row per segment, grade and what set it: the rated companies, and how far they are from the model's grade.
select
    size_class, sector, ratings.grade, grade_basis,
    if(grade_basis = 'rule', grade_reason, grade_basis) as set_by,
    ratings.grade_rank - by_model.grade_rank as notches_worse,
    count(*) as companies
from ratings
join companies using (company_id)
left join master_scale as by_model on model_pd_1y <= pd_to and (model_pd_1y > pd_from or by_model.grade_rank = 1)
where status = 'rated'
group by all
