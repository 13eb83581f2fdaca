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

arrived as (
    select content_id
    from documents
    anti join read_anew using (content_id)
    where arrived_in > getvariable('last_published_run_id')
)

select company_id, bool_or(is_news) as has_news, bool_or(not is_news) as is_read_anew
from (
    select company_id, known_on > getvariable('last_published_as_of') or content_id in (from arrived) as is_news
    from (
        select company_id, known_on, content_id from ranked_filings where not has_rivals
        union all
        select company_id, known_on, content_id
        from ranked_filings
        semi join (from part_sources where turn is not null) using (row_key)
    )
    where is_news or content_id in (from read_anew)
)
group by company_id
