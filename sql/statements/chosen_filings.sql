-- One row per company and period: its only filing, or the one under which its parts are put together.
select
    company_id, period_start, period_end, known_on, published_on, prepared_on, source, row_number, row_key,
    is_interim, is_consolidated
from usable_filings
where not has_rivals
union all
select
    filing.company_id,
    -- The results say how long the period is.
    coalesce(results_start, if(has_results and filing.period_end - period_start < 330, null, period_start)),
    filing.period_end, assembled.known_on, published_on, prepared_on, source, row_number, row_key,
    is_interim, is_consolidated
from assembled_figures as assembled
join (from usable_filings where has_rivals) as filing using (row_key)
