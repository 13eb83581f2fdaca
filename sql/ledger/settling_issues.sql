-- One row per file that this run left unread, because it may still be arriving.
select
    getvariable('run_id') as first_run_id,
    path as source,
    'warning' as severity,
    'file_not_settled' as code,
    'It has only just changed (inputs.settle_seconds). The next run reads it.' as detail
from found_files
where is_settling
