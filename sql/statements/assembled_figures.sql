-- One row per company and period that has several filings: the amounts of its parts, put together.
-- It takes the `row_key` of the filing that gives its balance sheet, or else of the one that gives its results.
with turns as (
    select
        company_id, period_end, row_key, standing,
        min(turn) filter (part = 'balance') as balance_turn,
        min(turn) filter (part = 'results') as results_turn,
        min(turn) filter (part = 'market') as market_turn,
        min(period_start) filter (agrees) as agreed_start,
        min(known_on) filter (turn is not null) as used_since
    from part_sources
    group by all
),

assembled as (
    select
        company_id,
        period_end,
        arg_min(
            {row_key: row_key, document_id: document_id, form: form},
            (coalesce(balance_turn, 100 + results_turn, 200 + market_turn, 300), standing)
        ) as main,
        arg_min(agreed_start, standing) as results_start,
        count(results_turn) > 0 as has_results,
        max(used_since) as known_on,
        arg_min(has_going_concern_threat, standing) as has_going_concern_threat,
        arg_min(is_going_concern_abandoned, standing) as is_going_concern_abandoned,
        arg_min(average_headcount, standing) as average_headcount,
        arg_min(is_subject_to_audit, standing) as is_subject_to_audit,
        arg_min(balance_gap, balance_turn) as own_balance_gap,
        arg_min(results_gap, results_turn) as own_results_gap,
        arg_min(columns(getvariable('sheet_and_prior_lines')), balance_turn) as '\0',
        arg_min(columns(getvariable('results_and_prior_lines')), results_turn) as '\0',
        arg_min(columns('^implied_.*'), results_turn) as '\0',
        arg_min(market_value, market_turn) as market_value
    from turns
    join rival_figures using (row_key)
    group by company_id, period_end
)

select
    unnest(main),
    * exclude (main, own_balance_gap, own_results_gap),
    if(main.form = 'table', table_balance_gap(total_assets, equity, total_liabilities, equity_and_liabilities), coalesce(own_balance_gap, 0))
        as balance_gap,
    coalesce(own_results_gap, 0) as results_gap
from assembled
