-- One row per status.
select status, count(*) as companies, count(*) / sum(count(*)) over () as share
from ratings
group by status
order by companies desc, status
