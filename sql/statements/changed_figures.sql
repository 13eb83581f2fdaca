-- One row per company whose statements changed since the last publication: by news, or by a new reading.
with last_read as (
    select content_id, arg_max(reading_id, run_id) as reading_id
    from repeated_sightings
    where run_id <= getvariable('last_published_run_id') and outcome = 'read'
    group by content_id
),

last_options as (
    select source, arg_max_null(options, run_id) as options
    from repeated_sightings
    where run_id <= getvariable('last_published_run_id') and outcome = 'read' and has_known_options
    group by source
),

read_anew as (
    select content_id
    from documents
    join last_read using (content_id)
    where documents.reading_id <> last_read.reading_id
    union
    -- A feed that is saved again every night is never read twice, but a new rule changes it all the same.
    select content_id
    from repeated_sightings as sighting
    join last_options using (source)
    anti join last_read using (content_id)
    where sighting.options is distinct from last_options.options
),

origins as (
    select
        company_id,
        read_anew.content_id is not null as is_read_anew,
        known_on > getvariable('last_published_as_of')
            or (not is_read_anew and arrived_in > getvariable('last_published_run_id')) as is_news
    from statement_origins
    left join read_anew using (content_id)
)

select company_id, bool_or(is_news) as has_news, bool_or(not is_news) as is_read_anew
from origins
where is_news or is_read_anew
group by company_id
