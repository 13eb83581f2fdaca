-- One row per run.
select
    run_id, as_of as day, is_current, {{ words('run', 'status') }} as standing,
    files_found, files_loaded, files_rejected, companies, statements
from {{ table('runs') }}
