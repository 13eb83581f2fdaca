-- One row per frozen table: it was last read with options that the ledger does not know, so it keeps that reading.
-- Format 1 stored only a hash of the options, `run_options`. The upgrade finds most of them from it and stores
-- them as flags. The tables that remain were read with, for example, `--column` or `--sheet`.
with readings as (
    select content_id, document_id, source, path, run_id
    from table_sightings
    where not has_known_options and document_id <> content_id
    qualify row_number() over (partition by content_id order by run_id desc, document_id, source) = 1
)

select distinct readings.*, lake_files.options as run_options
from readings
anti join lake_flags on lake_flags.content_id = readings.content_id and lake_flags.run_id >= readings.run_id
left join lake_files using (path, run_id)
