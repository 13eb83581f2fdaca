-- One row per company and rule whose condition it meets. `rating_rules` says which are on, and their grades.
with signs as (
    select latest.company_id, has_going_concern_threat, is_presumed_over_indebted
    from latest_statements as latest
    join warning_signs on warning_signs.company_id = statement_company_id and warning_signs.period_end = latest.period_end
)

select company_id, event as rule
from events
where event in ('petition', 'enforcement') and is_standing_warning(event, event_date, ended_on, getvariable('as_of'))
union
select company_id, 'going_concern' from signs where has_going_concern_threat
union
select company_id, 'over_indebted' from signs where is_presumed_over_indebted
union
select company_id, 'negligible_debts'
from latest_statements
where total_liabilities >= 0 and total_liabilities < getvariable('negligible_below')
union
select company_id, 'overdue'
from next_filings
left join standing_days using (company_id)
-- After five years, with no extract to confirm it, the home more likely holds an archive.
where days_overdue > getvariable('overdue_days') and (standing_known_on is not null or days_overdue <= 5 * 365)
