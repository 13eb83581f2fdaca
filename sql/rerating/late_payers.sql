-- One row per company that is seriously late with a material amount in some portfolio.
select distinct company_id from published.portfolio where is_seriously_late
