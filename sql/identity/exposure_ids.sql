-- One row per portfolio file and set of ids that it gives. New amounts alone change no company.
select distinct krs, nip, other_id, source from exposure_reports
