-- One row per table that format 1 last read with options which the ledger does not know.
with readings as (
    select content_id, document_id, source, path, run_id
    from table_sightings
    where is_format_1 and document_id <> content_id
    qualify row_number() over (partition by content_id order by run_id desc, document_id, source) = 1
)

select distinct readings.*, lake_files.options as run_options
from readings
anti join lake_flags on lake_flags.content_id = readings.content_id and lake_flags.run_id >= readings.run_id
left join lake_files using (path, run_id)
