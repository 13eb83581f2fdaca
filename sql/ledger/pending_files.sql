-- One row per file found that must be read: it is new, it has changed, or it would now be read differently.
-- `outdated` lists the last kind: its reader has a new revision, a table has new options, or the file was
-- rejected under limits that have changed since, or its reader was stopped fewer than three times.
with outdated as (
    select path, run_id
    from sightings
    join revisions using (reader)
    where revision < current_revision and reader <> 'table'
    union all
    select path, run_id
    from table_sightings
    join revisions using (reader)
    left join wanted_readings using (content_id)
    where document_id <> coalesce(wanted_document_id, content_id)
        or (has_new_flags and outcome = 'read')
        or (revision < current_revision and is_frozen is not true)
    union all
    select path, run_id
    from known_files
    semi join (from troubled_sightings where outcome = 'rejected') using (path, run_id)
    where limits <> getvariable('limits')
    union all
    -- An object that was missed and then put back has its old ETag, but the ledger must see it again.
    select path, run_id
    from known_files as known
    semi join lake_absences as absence on absence.path = known.path and absence.run_id > known.run_id
    where etag is not null
    union all
    select path, run_id
    from table_sightings
    semi join stopped_readings using (reading_id)
    qualify count(distinct run_id) over (partition by source, reading_id) < 3
),

current_files as (from known_files anti join outdated using (path, run_id) where not getvariable('reread'))

select position
from found_files as found
anti join current_files as known
    on known.path = found.path
    and known.size = found.size
    and coalesce(known.etag = found.etag, known.modified_ns = found.modified_ns and known.changed_ns = found.changed_ns)
order by position
