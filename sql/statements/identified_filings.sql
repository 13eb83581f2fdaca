-- One row per known filing, under its company.
select
    company_id, period_start, period_end, known_on, published_on, prepared_on,
    filed_as, source, content_id, row_number, row_key, arrived_in, times_overwritten,
    is_consolidated is true as is_consolidated,
    is_interim is true as is_interim,
    is_comparative is true as is_comparative
from with_company(known_filings)
