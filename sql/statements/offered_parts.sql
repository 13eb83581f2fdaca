-- One row per part that a filing gives, where its period has several: `balance`, `results` or `market`.
-- A part is whole if it has its totals and is not all zeros: a correction of one part may fill the other with zeros.
with rivals as (
    select
        company_id, period_end, row_key, standing, tier, known_on, times_overwritten, is_part_of_another,
        row_number > 0 as is_table,
        period_start,
        coalesce(total_assets, equity_and_liabilities) as total,
        -- Derive assets and equity where missing, so that sources which give different totals can still be compared.
        [
            coalesce(total, equity + total_liabilities),
            coalesce(equity, total - total_liabilities),
            *columns(getvariable('sheet_lines'))
        ] as balance,
        has_balance_totals(total, equity, total_liabilities) as has_balance_totals,
        [*columns(getvariable('flow_lines'))] as results,
        has_results_totals(sales, coalesce(net_profit, pretax_profit, operating_profit, profit_on_sales))
            as has_results_totals,
        market_value
    from (from ranked_filings where has_rivals)
    join rival_figures using (row_key)
),

parts as (
    select
        company_id, period_end, row_key, standing, tier, known_on, times_overwritten, is_part_of_another, is_table, part,
        if(part = 'results', period_start, null) as period_start,
        case part when 'balance' then balance when 'results' then results else [market_value] end as amounts,
        case part when 'balance' then has_balance_totals when 'results' then has_results_totals else true end as has_totals
    from rivals
    cross join (values ('balance'), ('results'), ('market')) as named (part)
)

select
    * exclude (has_totals),
    has_totals and (is_table or list_max(amounts) > 0 or list_min(amounts) < 0) as is_whole,
    -- A bit mask of the lines that the part gives.
    list_sum(list_transform(amounts, lambda amount, place: if(amount is null, 0, 1::bigint << place)))::bigint as lines
from parts
where list_count(amounts) > 0
