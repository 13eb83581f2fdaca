-- The ten rated companies most likely to fail.
select
    company_id, name, sector, grade, grade_rank, pd_1y, models_voting, models_distressed, reason_1,
    standing_known_on, companies.is_outside_register
from (from ratings where status = 'rated' order by pd_1y desc, company_id limit 10)
join companies using (company_id)
order by pd_1y desc, company_id
