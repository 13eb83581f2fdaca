-- One row per XML filing that the repository's metadata describes.
with publications as (
    select distinct krs, period_end, prepared_on, published_on, deleted_on, file_name, folder_of(source) as folder
    from lake_publications
    join documents using (reading_id)
),

named_filings as (
    select distinct
        reading_id, krs, nip, period_end, prepared_on, folder_of(source) as folder,
        lower(regexp_extract(source, '[^/!]*$')) as file_name
    from (select * from filed_figures where exists (from publications))
    join (select reading_id, unnest(coalesce(places, [source])) as source from documents) using (reading_id)
),

-- `aliases` cannot serve here: it holds what was known on the day, which depends on these dates.
numbers as (
    select nip, the_only(krs) as krs
    from (
        select krs, nip from named_filings
        union all
        select krs, nip from (from lake_company_facts where exists (from publications)) semi join documents using (reading_id)
    )
    group by nip
),

-- An original and its correction often share a file name, and sometimes a day of preparation. So a filing and
-- a record are paired only if each is the other's best match: by that day, then the name, then the folder.
pairs as (
    select
        filing.reading_id,
        publication,
        4 * coalesce(filing.prepared_on = publication.prepared_on, false)::int
            + 2 * coalesce(filing.file_name = lower(publication.file_name), false)::int
            + (filing.folder = publication.folder)::int as likeness
    from named_filings as filing
    left join numbers using (nip)
    join publications as publication
        on publication.krs = coalesce(filing.krs, numbers.krs) and publication.period_end = filing.period_end
    -- Nothing is published before it is prepared.
    where likeness > 1 and coalesce(publication.published_on >= filing.prepared_on, true)
    qualify likeness = max(likeness) over (partition by reading_id)
        and likeness = max(likeness) over (
            partition by publication.krs, publication.period_end, publication.published_on
        )
),

-- A later copy of the same metadata may be the one that tells of a deletion.
entries as (
    select reading_id, publication.published_on, max(publication.deleted_on) as deleted_on
    from pairs
    group by all
)

select
    reading_id,
    min(published_on) as published_on,
    if(count(deleted_on) = count(*), max(deleted_on), null) as deleted_on
from entries
group by reading_id
