-- One row per reading whose reader was killed or ran out of time. It says nothing about the file.
select distinct reading_id from lake_issues where code = 'reader_stopped'
