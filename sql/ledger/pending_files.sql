-- One row per file found that must be read: it is new or changed, or might now be read differently.
select position
from found_files as found
anti join latest_readings as known
    on found.path = known.path
    and found.size = known.size
    and found.modified_ns = known.modified_ns
    and found.changed_ns = known.changed_ns
    and (not known.has_refusals or known.reader = getvariable('reader'))
    -- Stating nothing tonight does not undo what was stated when a table was loaded.
    and (not known.has_tables or known.options = getvariable('options') or (getvariable('options') = '' and not known.has_refusals))
order by position
