-- One row per company that the filter offers.
select search_text as company from {{ table('company_index') }}
