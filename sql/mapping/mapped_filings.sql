-- One row per XML filing: its header, its lines in złoty, and last year's figures if it gives them.
with comparatives as (
    select
        *,
        -- A restated column can be empty or cover half a statement. It counts if it adds up as well as
        -- the column that it restates.
        min(if(amount_column = 'prior' and has_balance, balance_gap, null)) over filing as prior_balance_gap,
        min(if(amount_column = 'prior' and has_results, results_gap, null)) over filing as prior_results_gap
    from column_lines
    where amount_column <> 'current'
    window filing as (partition by filing)
),

prior_balance as (
    select
        filing,
        total_assets as prior_total_assets,
        equity as prior_equity,
        total_liabilities as prior_total_liabilities,
        provisions as prior_provisions,
        long_term_liabilities as prior_long_term_liabilities,
        short_term_liabilities as prior_short_term_liabilities,
        short_term_financial_liabilities as prior_short_term_financial_liabilities,
        special_funds as prior_special_funds
    from comparatives
    where has_balance and balance_gap <= greatest(prior_balance_gap, 2)
    qualify amount_column = max(amount_column) over (partition by filing)
),

prior_results as (
    select
        filing,
        sales as prior_sales,
        operating_profit as prior_operating_profit,
        net_profit as prior_net_profit
    from comparatives
    where has_results and results_gap <= greatest(prior_results_gap, 2)
    qualify amount_column = max(amount_column) over (partition by filing)
)

select
    document_id, reading_id,
    krs, nip, other_id, name, legal_form_code, pkd, pkd_version, voivodeship,
    period_start, period_end, prepared_on, form, schema_code, unit, has_going_concern_threat,
    if(has_going_concern_threat is null, null, is_going_concern_abandoned is true) as is_going_concern_abandoned,
    average_headcount, is_subject_to_audit,
    -- Adding zero turns the -0.0 of a reversed zero into 0.0.
    round(columns(getvariable('lines')) * unit, 2) + 0 as '\0',
    round(columns(getvariable('prior_lines')) * unit, 2) + 0 as '\0',
    if(balance_gap > 2, round(balance_gap * unit, 2), 0) as balance_gap,
    if(results_gap > 2, round(results_gap * unit, 2), 0) as results_gap,
    round(implied_sales * unit, 2) as implied_sales,
    if(abs(implied_pretax_profit - pretax_profit) > 2, round(implied_pretax_profit * unit, 2), null) as implied_pretax_profit
from filings
join (from column_lines where amount_column = 'current') using (filing)
left join prior_balance using (filing)
left join prior_results using (filing)
