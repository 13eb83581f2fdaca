-- One row per statement in the sample: its ratios and its outcome.
-- Past the limit, whole companies are drawn by a hash of their id, regardless of their outcome.
with usable as (select * exclude (left_out_as, settled_on) from outcomes where left_out_as is null)

select *
from ratios
join usable using (company_id, period_end)
where md5_number_lower(company_id) / 2 ** 64 <= getvariable('max_statements') / (select count(*) from usable)
order by company_id, period_end
