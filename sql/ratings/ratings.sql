-- One row per known company: how risky it is on the day, and why.
with peers as (
    select
        company_id,
        count(*) over peer_group - 1 as peers,
        rank() over (peer_group order by pd_1y) - 1 as safer_peers
    from rating_states
    where status = 'rated'
    window peer_group as (partition by sector, size_class)
)

select
    company_id,
    getvariable('as_of') as as_of,
    status,
    period_end,
    known_on,
    date_sub('month', period_end, getvariable('as_of'))::integer as statement_age_months,
    pd_1y,
    pd_3y,
    grade,
    grade_rank,
    model_id,
    pd_level,
    verdict,
    models_voting,
    models_distressed,
    reason_1,
    reason_2,
    reason_3,
    100 * safer_peers / nullif(peers, 0) as peer_percentile,
    peers::integer as peers,
    last_event,
    last_event_date,
    fails_static_test,
    fails_functional_test,
    has_negative_equity,
    has_loss_over_half_capital,
    must_vote_on_continuing,
    is_presumed_over_indebted,
    has_going_concern_threat,
    days_overdue > 0 as is_filing_overdue,
    days_overdue,
    filing_delay_days,
    statement_company_id,
    standing_known_on,
    if(status = 'too_little_data', missing_lines, null) as missing_lines,
    pd_2y,
    model_pd_1y,
    grade_basis,
    grade_reason,
    confidence,
    confidence_causes,
    is_going_concern_abandoned,
    has_sales_collapse,
    override_suspended_by,
    is_outside_register is true as is_outside_register,
    suggested_limit,
    limit_basis,
    annual_sales,
    equity
from rating_states
left join (select model_id, pd_level from models) using (model_id)
left join (select * rename (company_id as statement_company_id) from votes) using (statement_company_id, period_end)
left join (
    select * exclude (has_going_concern_threat, is_going_concern_abandoned) rename (company_id as statement_company_id)
    from warning_signs
) using (statement_company_id, period_end)
left join (select company_id, has_going_concern_threat, is_going_concern_abandoned from latest_signs) using (company_id)
left join next_filings using (company_id)
left join worded_reasons using (company_id)
left join standing_days using (company_id)
left join (select company_id, is_outside_register from companies where is_outside_register) using (company_id)
left join lacking_lines using (company_id)
left join rating_confidence using (company_id)
left join suggested_limits using (company_id)
left join peers using (company_id)
order by company_id
