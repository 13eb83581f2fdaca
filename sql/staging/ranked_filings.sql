-- One row per known filing, ranked within its company and period. The day of ingestion never ranks.
select
    coalesce(company_id, filed_as) as company_id,
    period_start,
    period_end,
    known_on,
    published_on,
    prepared_on,
    source,
    document_id,
    row_number,
    row_key,
    -- Where dates do not decide: XML beats a table, and a file saved over another beats what it replaced.
    dense_rank() over (
        partition by coalesce(company_id, filed_as), period_end
        order by coalesce(published_on, prepared_on) desc nulls last, prepared_on desc nulls last,
            row_number > 0, is_overwritten
    ) as standing
from known_filings
left join aliases using (filed_as)
