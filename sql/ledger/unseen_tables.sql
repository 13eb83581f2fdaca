-- One row per table's file that was not found tonight, and has not been missed since it was last read.
select path
from (select path, max(run_id) as read_in from table_sightings group by path) as tables
anti join found_files using (path)
anti join lake_absences as absence on absence.path = tables.path and absence.run_id > read_in
