-- One row per statement: its annualised lines, with the company's attributes of that time for today's.
select
    annualised_today.* exclude (sector, sector_group, legal_form, exporter_class, ownership),
    attributes_then.* exclude (company_id, period_end)
from annualised_today
left join attributes_then using (company_id, period_end)
