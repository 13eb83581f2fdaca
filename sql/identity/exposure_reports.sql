-- One row per row of a portfolio, under the ids that it gives. The file that arrived last replaces the others.
select distinct portfolio, row_number, krs, nip, other_id, exposure, source, reading_id, getvariable('as_of') as on_day
from lake_exposures
join documents using (reading_id)
qualify rank() over (partition by portfolio order by arrived_in desc) = 1
