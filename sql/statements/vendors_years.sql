-- One row per company whose table rows give only a year, when its financial year ends in another month.
-- If the row for "2024" has the amounts of the filing to March 2024, all its year-only rows are moved to March.
with fiscal_years as (
    select company_id, period_end, row_key
    from identified_filings
    where period_end - period_start >= 330 and month(period_end) <> 12
),

pairs as materialized (
    select
        company_id, bare.row_key as bare_key, fiscal.row_key as fiscal_key,
        date_diff('month', bare.period_end, fiscal.period_end) as months
    from identified_filings as bare
    join fiscal_years as fiscal using (company_id)
    where is_bare_year(bare.period_start, bare.period_end) and not bare.is_interim and abs(months) < 12
),

totals as materialized (
    select row_key, total_assets, sales
    from figures
    where row_key in (select unnest([bare_key, fiscal_key]) from pairs)
)

-- If both fit, prefer the earlier end: "2024" more often means the year that ends in 2024 than the one that starts in
-- it.
select company_id, min(months) as months_later
from pairs
join totals as bare on bare.row_key = bare_key
join totals as fiscal on fiscal.row_key = fiscal_key
where coalesce(bare.total_assets, bare.sales) > 0
    and coalesce(is_same_amount(bare.total_assets, fiscal.total_assets), is_same_amount(bare.sales, fiscal.sales))
    and coalesce(is_same_amount(bare.sales, fiscal.sales), true)
group by company_id
