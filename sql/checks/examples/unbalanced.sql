-- The files with the most balance sheets that are off.
select format('company {} in {}', min(company_id), source)
from statements
where is_unbalanced(total_assets, equity, total_liabilities)
group by source
order by count(*) desc, source
