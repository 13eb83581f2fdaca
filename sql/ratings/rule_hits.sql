-- One row per company and rule whose condition it meets. `rating_rules` says which are on, and their grades.
-- Each warning has a rule of its own name.
select company_id, event as rule from adverse_events where is_standing_warning(event, event_date, ended_on, getvariable('as_of'))
union
select company_id, 'going_concern_abandoned' from latest_signs where is_going_concern_abandoned
union
select company_id, 'going_concern' from latest_signs where has_going_concern_threat
union
select company_id, 'over_indebted' from latest_signs where is_presumed_over_indebted
union
select company_id, 'sales_collapse' from latest_signs where has_sales_collapse
union
select company_id, 'negligible_debts'
from latest_signs
where total_liabilities >= 0 and total_liabilities < getvariable('negligible_below') and not is_doubted
union
select company_id, 'past_due' from late_payers
union
select company_id, 'overdue' from next_filings where days_overdue > getvariable('overdue_days')
union
select company_id, 'stale' from model_ratings where status = 'stale'
